#include <bits/stdc++.h>
#include <ext/pb_ds/assoc_container.hpp>
#include <ext/pb_ds/tree_policy.hpp>
using namespace std;
using namespace __gnu_pbds;
template <class Order> using ordered = tree<int, null_type, Order, rb_tree_tag, tree_order_statistics_node_update>;
template <class Set> void exercise() {
  Set set;
  mt19937 random(1);
  unsigned long long digest = 0;
  auto note = [&](auto place) { digest = digest * 31 + (place == set.end() ? 999 : *place); };
  for (int step = 0; step < 5000; step++) {
    int key = random() % 200;
    if (step % 3) digest += set.insert(key).second;
    else if (step % 2) digest += set.erase(key);
    else if (set.upper_bound(key) != set.end()) set.erase(set.upper_bound(key));
    digest = digest * 31 + set.order_of_key(key) + set.size();
    note(set.find_by_order(key)), note(set.lower_bound(key)), note(set.find(key));
  }
  Set copy = set;
  cout << digest << ' ' << *copy.rbegin() << ' ' << distance(copy.begin(), copy.end()) << '\n';
}
int main() {
  exercise<ordered<less<int>>>();
  exercise<ordered<less_equal<int>>>();
  exercise<ordered<greater<int>>>();
  gp_hash_table<int, int> counts;
  counts[4] += 2;
  cout << counts[4] << counts.size() << '\n';
}
