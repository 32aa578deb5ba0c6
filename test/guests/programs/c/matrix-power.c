#include <stdio.h>
typedef struct { long long at[2][2]; } Matrix;
static Matrix times(Matrix a, Matrix b) {
  Matrix c = {0};
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++)
      for (int k = 0; k < 2; k++) c.at[i][j] = (c.at[i][j] + a.at[i][k] * b.at[k][j]) % 1000000007;
  return c;
}
int main(void) {
  Matrix result = {{{1, 0}, {0, 1}}}, base = {{{1, 1}, {1, 0}}};
  for (long long n = 1000000000000000000; n; n /= 2, base = times(base, base))
    if (n & 1) result = times(result, base);
  printf("%lld\n", result.at[0][1]);
}
