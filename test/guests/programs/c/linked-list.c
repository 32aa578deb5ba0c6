#include <stdio.h>
#include <stdlib.h>
struct node { int value; struct node *next; };
int main(void) {
  struct node *head = NULL, *reversed = NULL;
  for (int i = 0; i < 100000; i++) {
    struct node *fresh = malloc(sizeof *fresh);
    *fresh = (struct node){i, head};
    head = fresh;
  }
  for (struct node *next; head; head = next) next = head->next, head->next = reversed, reversed = head;
  printf("%d %d\n", reversed->value, reversed->next->value);
}
