#include <stdio.h>
static unsigned state = 1;
int rand(void) { return state = state * 75 % 65537; }
void qsort(int *items, int low, int high) {
  for (int i = low; i <= high; i++)
    for (int j = i; j > low && items[j - 1] > items[j]; j--) items[j] ^= items[j - 1], items[j - 1] ^= items[j], items[j] ^= items[j - 1];
}
int main(void) {
  int items[5];
  for (int i = 0; i < 5; i++) items[i] = rand();
  qsort(items, 0, 4);
  printf("%d %d\n", items[0], items[4]);
}
