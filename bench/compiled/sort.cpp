#include <bits/stdc++.h>
using namespace std;

int main() {
  mt19937 random(1);
  vector<pair<int, int>> items(3000000);
  for (auto &[key, value] : items) key = random() % 1000000, value = random() % 1000;
  sort(items.begin(), items.end());
  long long digest = 0;
  for (auto [key, value] : items) digest = (digest * 31 + key + value) % 1000000007;
  cout << digest << '\n';
}
