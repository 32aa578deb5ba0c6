#include <fstream>
#include <iostream>
#include <string>
int main() {
  std::ifstream in("marks.csv");
  {
    std::ofstream out("doubled.txt");
    for (std::string name, mark; getline(in, name, ',') && getline(in, mark);) out << name << ' ' << 2 * stod(mark) << '\n';
  }
  std::cout << std::ifstream("doubled.txt").rdbuf() << std::ifstream("absent").is_open() << '\n';
}
