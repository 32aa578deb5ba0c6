#include <bits/stdc++.h>
using namespace std;

int main() {
  // ends[k] is the smallest last number of a rising subsequence of k + 1 numbers.
  vector<int> ends;
  for (int number; cin >> number;) {
    auto place = lower_bound(ends.begin(), ends.end(), number);
    if (place == ends.end()) ends.push_back(number);
    else *place = number;
  }
  cout << ends.size() << '\n';
}
