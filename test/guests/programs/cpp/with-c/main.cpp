#include "counter.hpp"
#include <cstdio>
extern "C" int checksum(const char *text);
int main() {
  Counter counter;
  counter.add(checksum("abc"));
  std::printf("%d %d\n", counter.total(), history[0]);
}
