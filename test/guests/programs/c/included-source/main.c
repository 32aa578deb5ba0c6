#include <stdio.h>
#include "gcd.c"
static const int numbers[] = {
#include "numbers.txt"
};
int main(void) { printf("%d\n", gcd(numbers[0], numbers[1])); }
