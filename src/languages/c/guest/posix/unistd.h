// The library's own, with what ../runtime/runtime.c adds to it.
#pragma once
#include_next <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

unsigned alarm(unsigned);
int pause(void);

#ifdef __cplusplus
}
#endif
