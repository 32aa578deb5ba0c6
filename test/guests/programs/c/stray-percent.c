#include <stdio.h>
int main(void) {
  char text[40];
  printf("sure, 100%!\n");
  printf("%.1f%\n", 12.5);
  printf("%d%, %d%% and %d% !\n", 1, 2, 3);
  fprintf(stdout, "(%d%) %5% %s\n", 4, "end");
  sprintf(text, "%d%?", 5);
  puts(text);
  snprintf(text, 4, "%d%; more", 6);
  puts(text);
  printf("%d%", 7);
}
