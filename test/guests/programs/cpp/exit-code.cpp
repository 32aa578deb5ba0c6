#include <cstdlib>
#include <iostream>
struct Farewell { ~Farewell() { std::cout << "bye\n"; } } farewell;
int main() {
  std::cout << "before ";
  std::cerr << "not on stdout\n";
  std::exit(3);
}
