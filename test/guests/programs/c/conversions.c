#include <stdio.h>
#include <stdlib.h>
int main(void) {
  char *rest, text[12];
  long long number = strtoll("  -0x1F rest", &rest, 0);
  printf("%lld [%s] %d %.3f\n", number, rest, atoi("12abc"), strtod("1e-2", NULL));
  printf("%d %s\n", snprintf(text, sizeof text, "%.10f", 3.14159), text);
  printf("%d %.1f %.9f\n", (int)-2.9, (float)16777217, 0.1f + 0.2f);
}
