// No literal here shows what the format will be.
#include <stdio.h>
int main(void) {
  char format[] = "%?d";
  long long value = 0;
  format[1] = getchar();
  scanf(format, &value);
  printf(format, value + 1);
}
