#include <stdio.h>
#include <stdlib.h>
static void first(void) { puts("first"); }
static void second(void) { puts("second"); }
__attribute__((constructor)) static void early(void) { puts("early"); }
int main(void) {
  atexit(first);
  atexit(second);
  printf("no newline ");
  exit(-2);
}
