#include <stdio.h>
#include <string.h>

enum { LIMIT = 5000000 };
static char is_composite[LIMIT];

int main(void) {
  long long total = 0;
  for (int round = 0; round < 25; round++) {
    memset(is_composite, 0, LIMIT);
    for (int n = 2; n < LIMIT - round; n++) {
      if (is_composite[n]) continue;
      total += n;
      for (long long multiple = (long long)n * n; multiple < LIMIT; multiple += n) is_composite[multiple] = 1;
    }
  }
  printf("%lld\n", total);
}
