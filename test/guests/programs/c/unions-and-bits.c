#include <stdbool.h>
#include <stdio.h>
struct flags { unsigned low : 3, high : 5; bool on; };
enum colour { RED, GREEN = 5, BLUE };
#define KIND(x) _Generic((x), int: "int", double: "double", default: "other")
int main(void) {
  union { float real; unsigned bits; } pun = {1.5f};
  struct flags flags = {9, 17, 2};
  printf("%x %d %d %d %d %s %s\n", pun.bits, flags.low, flags.high, flags.on, BLUE, KIND(1.0), KIND('a'));
}
