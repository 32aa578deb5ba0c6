#include <stdio.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
int main(void) {
  struct timeval before, after;
  gettimeofday(&before, NULL);
  usleep(20000);
  gettimeofday(&after, NULL);
  printf("%d\n", (after.tv_sec - before.tv_sec) * 1000000 + after.tv_usec - before.tv_usec >= 20000);
  for (clock_t start = clock(); clock() - start < CLOCKS_PER_SEC / 100;);
  printf("%d\n", time(NULL) > 1700000000);
}
