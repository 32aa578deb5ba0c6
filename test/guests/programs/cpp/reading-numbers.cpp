#include <iostream>
#include <sstream>
using namespace std;
template <class Number> void read(const char *text) {
  istringstream in(text);
  Number value = 77;
  in >> value;
  cout << value << ' ' << in.fail() << in.eof() << ' ';
  in.clear();
  cout << in.peek() << '\n';
}
int main() {
  for (auto text : {"", "  ", "12", "+5 ", "-0", "-", "x", "007a", "2147483647", "2147483648", "-2147483648", "-2147483649",
                    "9223372036854775807", "9223372036854775808", "-9223372036854775808", "99999999999999999999999 1", "1.5", "\t\n\r3"})
    read<int>(text), read<long long>(text);
  int a, b;
  istringstream("ff 10") >> hex >> a >> oct >> b;
  cout << a << ' ' << b << '\n';
}
