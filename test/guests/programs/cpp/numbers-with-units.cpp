#include <iostream>
#include <sstream>
#include <string>
template <class Float> void show(const char *text) {
  std::istringstream input(text);
  Float number = 7;
  input >> number;
  std::cout << number << (input.fail() ? " failed" : "") << (input.eof() ? " ended" : "");
  input.clear();
  std::string rest;
  input >> rest;
  std::cout << " [" << rest << "] ";
}
int main() {
  for (const char *text : {"25C", "-98.6F", " 3.5kg", "2+3i", "1.5in", ".5", "5.", "1e3x", "1E-2", "5em", "1.2.3", "0x1p3",
                           "nan", "inf", "+", ".", ".e5", "", "  ", "1e99", "-1e9999", "1e-9999", "007"}) {
    show<float>(text);
    show<double>(text);
    std::cout << '\n';
  }
  show<long double>("0.125d");
}
