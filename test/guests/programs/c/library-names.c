#include <stdio.h>
int clock, random, open, close;
int read(void) {
  int value = 0;
  for (int c = getchar(); c >= '0'; c = getchar()) value = value * 10 + c - '0';
  return value;
}
void write(int value) {
  if (value > 9) write(value / 10);
  putchar('0' + value % 10);
}
int strnlen(char *text) { return text[0]; }
int main(void) {
  clock = read(), random = read();
  open = close = clock * random;
  write(open + close);
  printf(" %s %d\n", "whole", strnlen("A"));
  fclose(stdout);
}
