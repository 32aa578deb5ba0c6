#include <stdio.h>
int table[40000000];
static struct { char tag; double weight; short parts[3]; } records[100000];
int *const middle = &table[20000000];
const char *note = "@table is not an address";
int main(void) {
  static long long totals[50000];
  for (int i = 0; i < 40000000; i += 400000) table[i] = i, totals[i % 49999] += i;
  records[99999].parts[2] = 5;
  printf("%d %d %lld %s\n", *middle, records[99999].parts[2] + records[0].tag, totals[8], note);
}
