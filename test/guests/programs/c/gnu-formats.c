#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
static void relay(const char *format, ...) {
  char text[80];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  puts(text);
}
int main(void) {
  long long a = 0, b = 0, c = 0, count = -1;
  long double x = 0, y = 0, z = 0;
  double plain = 0;
  int small = 0, other = 0;
  char text[80], *made;
  printf("%d\n", scanf("%Ld %qi %*Ld %Lx %llf %qg", &a, &b, &c, &x, &y));
  printf("%Ld %qd %#LX %Lo %qu|%-15Li|%+015qd\n", a, b, c, c, c, a, b);
  printf("%llf %.2qf %10.3lle %llG %Lf\n", x, y, x, y, x);
  printf("%d\n", fscanf(stdin, "%'d %'*d %I5d %'llf %zf%Ln", &small, &other, &z, &plain, &count));
  fprintf(stdout, "%'d %Id %'.1llf %hf %zf %'Ld\n", small, other, z, plain, plain, count);
  printf("%Zu %Zx %hs %hc %hhd %hd %jd %td\n", sizeof a, (size_t)255, "narrow", 'c', 257, 65537, a, text - text);
  printf("%d\n", sscanf("]%Lq' 7% 8000000000", "%[]%Ldq'] %d%% %qd", text, &small, &c));
  printf("%s %d %Ld %%Ld %%%qd %*.*llf\n", text, small, c, c, 9, 2, x);
  printf("%Ls %lls\n", L"wide", L"too");
  // With a position, or after a stray %, glibc cuts the value of a %Ld to an int.
  printf("%2$Ld %1$.1llf\n", x, 77LL);
  printf("%d\n", printf("%qd%, %Ld%!%lln %5%\n", a, 88LL, &count));
  printf("%d %s\n", sprintf(text, "%Ld/%qd", count, b), text);
  printf("%d %s\n", snprintf(text, 6, "%Ld", a), text);
  printf("%d ", asprintf(&made, "%qd", b));
  puts(made);
  relay("%Ld %.1llf", a, x);
  printf("[%I20d]\n", 5);
  printf("%qd%", a);
}
