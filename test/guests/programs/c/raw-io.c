#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
int main(void) {
  struct stat status;
  char buffer[100];
  fstat(0, &status);
  write(1, buffer, read(0, buffer, status.st_size));
}
