#include <bits/stdc++.h>
using namespace std;

const int SIZE = 1 << 17;
long long sums[2 * SIZE], pending[2 * SIZE];

long long add(int node, int low, int high, int from, int to, int amount) {
  if (to <= low || high <= from) return 0;
  const int covered = min(high, to) - max(low, from);
  sums[node] += (long long)amount * covered;
  if (covered == high - low) return pending[node] += amount, sums[node];
  const int middle = (low + high) / 2;
  return pending[node] * covered + add(2 * node, low, middle, from, to, amount) +
         add(2 * node + 1, middle, high, from, to, amount);
}

int main() {
  mt19937 random(3);
  long long digest = 0;
  for (int query = 0; query < 1000000; query++) {
    const int a = random() % SIZE, b = random() % SIZE;
    digest ^= add(1, 0, SIZE, min(a, b), max(a, b) + 1, query % 7);
  }
  cout << digest << '\n';
}
