#include <bits/stdc++.h>
using namespace std;

int main() {
  unordered_map<long long, int> counts;
  long long state = 1, repeats = 0;
  for (int step = 0; step < 10000000; step++) {
    state = state * 48271 % 2147483647;
    repeats += counts[state % 200003]++;
  }
  cout << repeats << '\n';
}
