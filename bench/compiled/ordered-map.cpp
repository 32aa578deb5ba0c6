#include <bits/stdc++.h>
using namespace std;

int main() {
  map<int, int> counts;
  unsigned state = 1;
  long long digest = 0;
  for (int step = 0; step < 1500000; step++) {
    state = state * 1664525 + 1013904223;
    const int key = (state >> 8) % 100000;
    if (step % 3) counts[key]++;
    else if (auto found = counts.lower_bound(key); found != counts.end()) digest += found->second, counts.erase(found);
  }
  cout << digest << ' ' << counts.size() << '\n';
}
