#include <math.h>
#include <stdio.h>
int main(void) {
  long double x;
  scanf("%Lf", &x);
  printf("%.12Lf %.10Lf %Lg\n", sqrtl(x), acosl(-1), powl(x, 3));
}
