#include <stdio.h>
int main(void) {
  int n;
  scanf("%d", &n);
  int grid[n][n];
  char flags[3000000] = {0};
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) grid[i][j] = i && j ? (grid[i - 1][j] + grid[i][j - 1]) % 2999999 : 1, flags[grid[i][j]] = 1;
  printf("%d %d\n", grid[n - 1][n - 1], flags[2]);
}
