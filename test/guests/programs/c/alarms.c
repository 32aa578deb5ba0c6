#include <signal.h>
#include <stdio.h>
#include <unistd.h>
static volatile sig_atomic_t rings;
static void ring(int number) { rings += number == SIGALRM; }
int main(void) {
  signal(SIGALRM, ring);
  printf("%u", alarm(50));
  printf(" %u", alarm(0));
  alarm(1);
  printf(" %d", usleep(1000));
  printf(" %d", rings);
  printf(" %d", sleep(60) > 50);
  printf(" %d\n", rings);
  alarm(60);
}
