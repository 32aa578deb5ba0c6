#include <bits/stdc++.h>
using namespace std;
int main() {
  map<string, vector<int>> places;
  string word;
  for (int at = 0; cin >> word; at++) places[word].push_back(at);
  multiset<int> sizes;
  deque<string> ends;
  for (auto &[name, list] : places) sizes.insert(list.size()), ends.push_front(name + to_string(list.back()));
  bitset<100> reachable = 1;
  for (int size : sizes) reachable |= reachable << size;
  list<string> chain(ends.begin(), ends.end());
  chain.sort();
  unordered_map<string, int> lengths;
  for (auto &name : chain) cout << name << ':' << (lengths[name] = name.size()) << ' ';
  array<int, 4> order{3, 1, 2, 2};
  next_permutation(order.begin(), order.end());
  cout << reachable.count() << ' ' << sizes.count(1) << ' ' << order[1] << ' ' << accumulate(order.begin(), order.end(), 0LL) << '\n';
}
