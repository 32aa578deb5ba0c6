#include <stdio.h>
static int next[1000001], size[1000001];
static void visit(int node) {
  size[node] = 1;
  if (next[node]) visit(next[node]), size[node] += size[next[node]];
}
int main(void) {
  for (int i = 1; i < 1000000; i++) next[i] = i + 1;
  visit(1);
  printf("%d\n", size[1]);
}
