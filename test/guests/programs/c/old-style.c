#include <stdio.h>
int power(base, exponent) int base, exponent; {
  register int result = 1;
  while (exponent--) result *= base;
  return result;
}
int main() { printf("%d\n", power(3, 5)); }
