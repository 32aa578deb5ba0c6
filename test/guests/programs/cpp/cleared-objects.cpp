#include <iostream>
#include <set>
#include <string>
struct Cell {
  int best = 99;
  int visits;
};
int main() {
  int n;
  std::cin >> n;
  Cell row[n] = {}, grid[n][n] = {{0}};
  std::set<int> seen[n] = {};
  std::string names[n] = {};
  const char *labels[n] = {NULL};
  seen[1].insert(4);
  std::cout << row[0].best << row[2].visits << ' ' << grid[0][0].best << ' ' << grid[1][1].best << '\n';
  std::cout << *seen[1].begin() << (seen[0].begin() == seen[0].end()) << names[2].size() << !labels[2] << '\n';
}
