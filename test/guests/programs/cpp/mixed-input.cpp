#include <iostream>
#include <string>
using namespace std;
int main() {
  ios::sync_with_stdio(false);
  int n;
  cin >> n;
  cin.ignore();
  string line;
  getline(cin, line);
  char c = cin.get();
  cin.putback(c);
  double x;
  cin >> c >> x >> ws;
  cout << n << '[' << line << ']' << c << x << char(cin.peek()) << endl;
  while (cin >> line) cout << line << '|';
  cout << cin.eof() << endl;
}
