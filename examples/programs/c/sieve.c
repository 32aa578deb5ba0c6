#include <stdbool.h>
#include <stdio.h>

static bool is_composite[10000001];

int main(void) {
  int limit, count = 0;
  scanf("%d", &limit);
  for (int n = 2; n <= limit; n++) {
    if (is_composite[n]) continue;
    count++;
    for (long long multiple = (long long)n * n; multiple <= limit; multiple += n) is_composite[multiple] = true;
  }
  printf("%d primes up to %d\n", count, limit);
}
