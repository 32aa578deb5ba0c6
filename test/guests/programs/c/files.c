#include <stdio.h>
int main(void) {
  FILE *file = fopen("notes.txt", "w");
  fprintf(file, "alpha 1\n");
  fclose(file);
  file = fopen("notes.txt", "a+");
  fputs("beta 2\n", file);
  rewind(file);
  char word[9];
  for (int n; fscanf(file, "%8s %d", word, &n) == 2;) printf("%s=%d ", word, n);
  printf("%d\n", (int)ftell(file));
  rename("notes.txt", "old.txt");
  printf("%d %d\n", fopen("notes.txt", "r") == NULL, remove("old.txt"));
}
