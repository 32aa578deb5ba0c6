#include "stack.h"
int items[500000], height;
static volatile int scratch[100000];
void push(int item) { items[height++] = item, scratch[2] = -1; }
int pop(void) { return items[--height]; }
