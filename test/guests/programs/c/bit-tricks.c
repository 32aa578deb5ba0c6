#include <limits.h>
#include <stdio.h>
int main(void) {
  volatile unsigned long long x = 0xF0F0000000001000ULL;
  volatile int top = INT_MAX;
  int sum;
  printf("%d %d %d %d\n", __builtin_popcountll(x), __builtin_ctzll(x), __builtin_clz(1000), __builtin_add_overflow(top, 1, &sum));
  printf("%d %d %d %u\n", -7 / 2, -7 % 2, -7 >> 1, 3u - 5u);
}
