#include <stdio.h>
#include <stdlib.h>
int main(void) {
  int *items = NULL, capacity = 0;
  long long sum = 0;
  for (int n = 0; n < 3000000; n++) {
    if (n == capacity) items = realloc(items, (capacity = 2 * capacity + 1) * sizeof *items);
    items[n] = n % 1000;
  }
  int *zeros = calloc(1000000, sizeof *zeros);
  for (int n = 0; n < 1000000; n++) sum += items[3 * n] + zeros[n];
  printf("%lld\n", sum);
}
