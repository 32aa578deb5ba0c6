#include <iostream>
#include <regex>
#include <string>
int main() {
  const std::string text = "on 2026-03-02 and 2026-12-25";
  const std::regex date(R"((\d{4})-(\d\d)-(\d\d))");
  std::cout << std::regex_replace(text, date, "$3/$2/$1") << '\n';
}
