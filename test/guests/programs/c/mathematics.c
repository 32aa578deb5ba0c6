#include <math.h>
#include <stdio.h>
int main(void) {
  for (double x = 0.5; x < 4; x += 1.25)
    printf("%.9f %.9f %.9f %.9f %.9f %.0f %g\n", sin(x), exp(x), log10(x), pow(x, 2.5), hypot(x, M_PI), round(x), fmod(9, x));
  printf("%d %f\n", isnan(sqrt(-1)) != 0, INFINITY);
}
