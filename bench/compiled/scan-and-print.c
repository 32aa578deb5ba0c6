#include <stdio.h>

int main(void) {
  long long total = 0;
  for (int number; scanf("%d", &number) == 1;) printf("%lld\n", total = (total + number) % 1000003);
}
