#pragma GCC optimize("O3,unroll-loops")
#pragma GCC target("sse4.2")
#include <bits/stdc++.h>
using namespace std;
#define int long long
#define all(x) (x).begin(), (x).end()
#define endl '\n'
const int N = 2e5 + 5;
vector<int> edges[N];
int depth[N];
void visit(int node, int parent) {
  for (int next : edges[node])
    if (next != parent) depth[next] = depth[node] + 3000000000, visit(next, node);
}
main() {
  ios_base::sync_with_stdio(false);
  cin.tie(NULL);
  int n;
  cin >> n;
  for (int i = 1, a, b; i < n; i++) cin >> a >> b, edges[a].push_back(b), edges[b].push_back(a);
  visit(1, 0);
  vector<int> sorted(depth + 1, depth + n + 1);
  sort(all(sorted), greater<int>());
  sorted.erase(unique(all(sorted)), sorted.end());
  for (int each : sorted) cout << each << ' ' << __lg(each + 1) << ' ' << __gcd(each, 90LL) << endl;
}
