#include <stdio.h>
int main(void) {
  int a, b;
  freopen("problem.txt", "r", stdin);
  scanf("%d %d", &a, &b);
  printf("%d\n", a * b);
  freopen("answer.txt", "w", stdout);
  puts("not on the screen");
}
