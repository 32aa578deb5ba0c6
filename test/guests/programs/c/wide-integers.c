#include <stdio.h>
typedef unsigned long long u64;
static u64 power(u64 base, u64 exponent, u64 modulus) {
  u64 result = 1;
  for (; exponent; exponent >>= 1, base = (unsigned __int128)base * base % modulus)
    if (exponent & 1) result = (unsigned __int128)result * base % modulus;
  return result;
}
int main(void) { printf("%llu\n", power(123456789, 987654321987654321ULL, (1ULL << 61) - 1)); }
