#define NDEBUG
#include <cassert>
#include <cstdio>
int main() {
  assert(false);
  std::puts("the macro came before the header");
}
