#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  cin.tie(nullptr);
  long long total = 0;
  for (int number; cin >> number;) cout << (total = (total + number) % 1000003) << '\n';
}
