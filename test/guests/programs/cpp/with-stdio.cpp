#include <cstdio>
#include <iostream>
int main() {
  int a, b, c;
  std::cin >> a;
  scanf("%d", &b);
  std::cin >> c;
  std::cout << a << ' ';
  printf("%d ", b);
  std::cout << c << ' ' << getchar() << std::endl;
}
