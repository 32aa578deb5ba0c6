#include <iomanip>
#include <iostream>
using namespace std;
struct Grouping : numpunct<char> {
  char do_thousands_sep() const override { return ','; }
  string do_grouping() const override { return "\3"; }
};
int main() {
  cout << setw(6) << 42 << left << setw(6) << -42 << '|' << right << setfill('0') << setw(5) << 7LL << '\n';
  cout << showpos << 5 << noshowpos << ' ' << hex << uppercase << 255 << dec << ' ' << boolalpha << true << '\n';
  cout << 1e6 << ' ' << 1234567.0 << ' ' << fixed << setprecision(10) << 1.0L / 3 << ' ' << scientific << 0.00123 << '\n';
  cout << -9223372036854775807LL - 1 << ' ' << 0 << '\n';
  cout.imbue(locale(cout.getloc(), new Grouping));
  cout << 1234567 << '\n';
}
