#include <stdio.h>
struct account { int id; double balance; };
int main(void) {
  FILE *file = tmpfile();
  for (int id = 0; id < 10; id++) fwrite(&(struct account){id, id * 1.5}, sizeof(struct account), 1, file);
  struct account found;
  fseek(file, -3 * (int)sizeof found, SEEK_END);
  fread(&found, sizeof found, 1, file);
  printf("%d %.1f %d\n", found.id, found.balance, (int)sizeof found);
}
