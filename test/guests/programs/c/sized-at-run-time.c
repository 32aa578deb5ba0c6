#include <stdio.h>
int main(void) {
  int n;
  scanf("%d", &n);
  int counts[n];
  for (int i = 0; i < n; i++) counts[i] = i * i;
  printf("%d %d\n", counts[n - 1], (int)sizeof counts);
}
