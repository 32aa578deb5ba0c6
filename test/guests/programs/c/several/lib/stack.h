#ifndef STACK_H
#define STACK_H
extern int items[], height;
void push(int item);
int pop(void);
#endif
