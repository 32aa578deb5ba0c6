#include <stdio.h>
int main(void) {
  long long sum = 0, x;
  while (scanf("%lld", &x) != EOF) sum += x;
  printf("%lld\n", sum);
}
