#include <stdio.h>
#include <stdlib.h>
typedef struct { int score; char name[9]; } Student;
static int by_score(const void *a, const void *b) { return ((Student *)b)->score - ((Student *)a)->score; }
static int ascending(const void *a, const void *b) { return *(int *)a - *(int *)b; }
int main(void) {
  Student all[60];
  int numbers[60], wanted = 13;
  for (int i = 0; i < 60; i++) all[i].score = i * 7 % 5, sprintf(all[i].name, "s%d", i), numbers[i] = i * 37 % 61;
  qsort(all, 60, sizeof *all, by_score);
  qsort(numbers, 60, sizeof(int), ascending);
  for (int i = 0; i < 60; i++) printf("%s:%d ", all[i].name, numbers[i]);
  printf("%d\n", *(int *)bsearch(&wanted, numbers, 60, sizeof(int), ascending));
}
