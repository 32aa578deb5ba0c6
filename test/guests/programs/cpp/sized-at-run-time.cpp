#include <iostream>
using namespace std;
int main() {
  int n;
  cin >> n;
  int counts[n] = {0}, grid[n][n] = {{0}};
  bool seen[n + 1] = {false};
  long long wide = n;
  int narrowed{wide};
  register int total = 0;
  for (int i = 0; i < n; i++) total += ++counts[i] + grid[i][i] + seen[i];
  cout << total << ' ' << narrowed << endl;
}
