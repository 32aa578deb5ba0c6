#include <errno.h>
#include <stdio.h>
#include <string.h>
int main(void) {
  if (fopen("absent.txt", "r")) return 0;
  printf("%d %s\n", errno == ENOENT, strerror(errno));
  return 1;
}
