#include <inttypes.h>
#include <stdio.h>
int main(void) {
  printf("[%5d][%-5d][%05d][%+d][%x][%#o][%c][%.3s][%*d]\n", 42, 42, 42, 42, 255, 8, 'z', "abcdef", 4, 7);
  printf("%f %.2f %e %g %g %a\n", 1.0 / 3, 2.675, 12345.678, 0.0001, 1e20, 0.5);
  printf("%" PRId64 " %llu %zu %%\n", INT64_MIN, 18446744073709551615ULL, sizeof(int));
}
