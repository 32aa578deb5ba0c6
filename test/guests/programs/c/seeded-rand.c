#include <stdio.h>
#include <stdlib.h>
int main(void) {
  printf("%d\n", rand());
  unsigned seeds[] = {0, 1, 42, 4000000000u};
  for (int i = 0; i < 4; i++) {
    srand(seeds[i]);
    for (int j = 0; j < 100; j++) rand();
    printf("%d %d\n", rand(), RAND_MAX);
  }
}
