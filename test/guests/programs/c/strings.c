#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
int main(void) {
  char line[100];
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\n")] = 0;
    char *copy = strdup(line);
    for (char *word = strtok(copy, " ,"); word; word = strtok(NULL, " ,")) printf("%c%s|", toupper(*word), word + 1);
    printf(" %d %d %d\n", (int)strlen(line), strstr(line, "fox") != NULL, strcasecmp(line, "HELLO") == 0);
  }
}
