#include <stdio.h>
#include <string.h>
int main(void) {
  for (volatile int length = 0; length < 40; length += 3) {
    char text[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    memmove(text + 2, text, length);
    memmove(text + 5, text + 9, length);
    memset(text + 11, '.', length);
    puts(text);
  }
}
