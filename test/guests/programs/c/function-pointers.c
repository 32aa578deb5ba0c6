#include <stdarg.h>
#include <stdio.h>
static int add(int a, int b) { return a + b; }
static int multiply(int a, int b) { return a * b; }
static int fold(int (*step)(int, int), int count, ...) {
  va_list rest;
  va_start(rest, count);
  int result = va_arg(rest, int);
  while (--count) result = step(result, va_arg(rest, int));
  va_end(rest);
  return result;
}
int main(void) {
  int (*steps[])(int, int) = {add, multiply};
  for (int i = 0; i < 2; i++) printf("%d\n", fold(steps[i], 4, 2, 3, 4, 5));
}
