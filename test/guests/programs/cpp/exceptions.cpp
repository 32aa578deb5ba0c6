#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>
using namespace std;
struct Noisy {
  string name;
  ~Noisy() { cout << '~' << name << uncaught_exceptions() << ' '; }
};
struct Coded { int code = 7; virtual ~Coded() {} };
struct Both : runtime_error, Coded { Both() : runtime_error("both") {} };
void fail(int kind) {
  Noisy local{"local"};
  auto owned = make_unique<Noisy>();
  switch (kind) {
  case 0: throw 1;
  case 1: throw Both();
  case 2: throw "text";
  case 3: cout << stoi("x"); break;
  case 4: cout << vector<int>().at(1); break;
  case 5: cout << string("a").substr(5); break;
  case 6: cout << stoi("99999999999"); break;
  case 7: { Coded plain; cout << dynamic_cast<Both &>(plain).code; break; }
  case 8: try { throw string("inner"); } catch (const string &) { throw_with_nested(logic_error("outer")); }
  default: throw 2.5;
  }
}
int main() {
  for (int kind = 0; kind < 10; kind++, cout << '\n') {
    try {
      try { fail(kind); } catch (int n) { cout << "int " << n; throw; }
    } catch (const Coded &error) { cout << "coded " << error.code;
    } catch (const char *text) { cout << text;
    } catch (const invalid_argument &) { cout << "invalid";
    } catch (const out_of_range &) { cout << "range";
    } catch (const bad_cast &) { cout << "cast";
    } catch (const exception &error) {
      try { rethrow_if_nested(error); } catch (string inner) { cout << error.what() << ' ' << inner; }
    } catch (...) {
      exception_ptr kept = current_exception();
      try { rethrow_exception(kept); } catch (double x) { cout << x; } catch (int) { cout << " again"; }
    }
  }
  int caught = 0;
  for (int i = 0; i < 3000; i++) try { throw out_of_range("again"); } catch (exception &) { caught++; }
  cout << caught << '\n';
}
