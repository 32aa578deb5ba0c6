#include <stdio.h>
int main(void) {
  int c, counts[256] = {0};
  while ((c = getchar()) != EOF) counts[c]++, putchar(c == ' ' ? '_' : c);
  char high = 0xe9;
  printf("%d %d %d\n", counts['e'], counts[0xc3], high < 0);
}
