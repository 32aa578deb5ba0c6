#include <stdio.h>
#include <time.h>
int main(void) {
  struct tm day = {.tm_year = 124, .tm_mon = 1, .tm_mday = 30};
  time_t when = mktime(&day);
  char text[40];
  strftime(text, sizeof text, "%A %d %B %Y, day %j", gmtime(&when));
  puts(text);
}
