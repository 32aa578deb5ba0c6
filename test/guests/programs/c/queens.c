#include <stdio.h>
static int count(int all, int columns, int left, int right) {
  int total = columns == all;
  for (int free = all & ~(columns | left | right); free; free &= free - 1) {
    int bit = free & -free;
    total += count(all, columns | bit, (left | bit) << 1, (right | bit) >> 1);
  }
  return total;
}
int main(void) { printf("%d\n", count(1023, 0, 0, 0)); }
