#include <setjmp.h>
#include <stdio.h>
static jmp_buf escape;
static void descend(int depth) {
  if (depth == 5) longjmp(escape, depth);
  descend(depth + 1);
  puts("never");
}
int main(void) {
  for (volatile int round = 0; round < 3; round++) {
    int code = setjmp(escape);
    if (code == 0) descend(round);
    printf("%d %d\n", round, code);
  }
}
