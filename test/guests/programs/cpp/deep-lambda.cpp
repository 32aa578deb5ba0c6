#include <bits/stdc++.h>
using namespace std;
int main() {
  const int n = 100000;
  vector<vector<int>> edges(n);
  for (int i = 1; i < n; i++) edges[i - 1].push_back(i);
  function<long long(int)> total = [&](int node) {
    long long sum = node;
    for (int next : edges[node]) sum += total(next);
    return sum;
  };
  auto start = chrono::steady_clock::now();
  __int128 product = (__int128)total(0) * total(0) * 1000;
  string digits;
  for (; product; product /= 10) digits = char('0' + product % 10) + digits;
  cout << digits << ' ' << (chrono::steady_clock::now() > start) << '\n';
}
