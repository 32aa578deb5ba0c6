#include <stdio.h>
#include <stdlib.h>
int main(void) {
  char line[80];
  gets(line);
  printf("[%s]\n", line);
  system("pause");
}
