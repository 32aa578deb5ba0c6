#include "lib/stack.h"
#include <stdio.h>
static int scratch[100000];
int main(void) {
  for (int i = 0; i < 4; i++) push(scratch[i] = i * i);
  printf("%d %d", items[3], scratch[2]);
  while (height) printf(" %d", pop());
  puts("");
}
