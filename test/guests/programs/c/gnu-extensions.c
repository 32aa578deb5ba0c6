#include <stdio.h>
#define MAX(a, b) ({ typeof(a) x = (a), y = (b); x > y ? x : y; })
int main(void) {
  int filled[6] = {[1 ... 3] = 7}, n = 0;
  static void *labels[] = {&&again, &&done};
again:
  switch (filled[n]) {
  case 1 ... 9: printf("%d ", MAX(n, 2)); break;
  default: printf("%d ", n ?: 0b101);
  }
  goto *labels[++n == 6];
done:
  puts("");
}
