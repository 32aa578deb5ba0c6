#include <stdio.h>
int main(void) {
  char name[40], rest[40], sign;
  int h, m;
  double price;
  int got = scanf("%39[^,], %d:%d %c%lf %*s %39[^\n]", name, &h, &m, &sign, &price, rest);
  printf("%d [%s] %d %d %c %.2f [%s]\n", got, name, h, m, sign, price, rest);
  printf("%d\n", scanf("%d", &h));
}
