#include <bits/stdc++.h>
using namespace std;

int main() {
  const int towns = 100000;
  mt19937 random(2);
  vector<vector<pair<int, int>>> roads(towns);
  for (int road = 0; road < 5 * towns; road++) {
    const int from = random() % towns, to = random() % towns;
    roads[from].emplace_back(to, random() % 1000 + 1);
  }
  long long total = 0;
  for (int start = 0; start < 12; start++) {
    vector<long long> best(towns, LLONG_MAX);
    priority_queue<pair<long long, int>, vector<pair<long long, int>>, greater<>> frontier;
    frontier.emplace(best[start] = 0, start);
    while (!frontier.empty()) {
      const auto [distance, town] = frontier.top();
      frontier.pop();
      if (distance > best[town]) continue;
      total += distance;
      for (auto [next, length] : roads[town])
        if (distance + length < best[next]) frontier.emplace(best[next] = distance + length, next);
    }
  }
  cout << total << '\n';
}
