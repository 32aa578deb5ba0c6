#include <stdio.h>

enum { LENGTH = 12000 };
static char first[LENGTH], second[LENGTH];
static int rows[2][LENGTH + 1];

static int least(int a, int b) { return a < b ? a : b; }

int main(void) {
  unsigned state = 7;
  for (int i = 0; i < LENGTH; i++) {
    state = state * 1664525 + 1013904223;
    first[i] = state >> 30, second[i] = (state >> 20) & 3;
  }
  for (int j = 0; j <= LENGTH; j++) rows[0][j] = j;
  for (int i = 1; i <= LENGTH; i++) {
    int *row = rows[i & 1], *above = rows[~i & 1];
    row[0] = i;
    for (int j = 1; j <= LENGTH; j++)
      row[j] = least(least(row[j - 1], above[j]) + 1, above[j - 1] + (first[i - 1] != second[j - 1]));
  }
  printf("%d\n", rows[LENGTH & 1][LENGTH]);
}
