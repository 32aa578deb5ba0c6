#include <stdio.h>
#include <stdlib.h>
void main() {
  puts("hello");
  exit(0);
}
