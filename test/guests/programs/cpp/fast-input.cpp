#include <cstdio>
#include <cstring>
#include <queue>
#include <vector>
static char buffer[1 << 16], *at = buffer;
inline int next() {
  int value = 0;
  while (*at < '0') at++;
  while (*at >= '0') value = value * 10 + *at++ - '0';
  return value;
}
int main() {
  fread(buffer, 1, sizeof buffer, stdin);
  std::priority_queue<int, std::vector<int>, std::greater<int>> heap;
  for (int n = next(); n--;) heap.push(next());
  for (; !heap.empty(); heap.pop()) printf("%d ", heap.top());
  putchar_unlocked('\n');
}
