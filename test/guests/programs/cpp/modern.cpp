#include <bits/stdc++.h>
template <std::integral T> constexpr T square(T x) { return x * x; }
struct Point { int x, y; auto operator<=>(const Point &) const = default; };
int main() {
  using namespace std;
  for (int n : views::iota(1, 20) | views::filter([](int n) { return n % 6 == 0; }) | views::transform(square<int>)) cout << n << ' ';
  vector<Point> points{{2, 1}, {1, 5}, {1, 2}};
  ranges::sort(points);
  variant<int, string> either = "text";
  optional<int> maybe;
  cout << span(points).front().y << ' ' << get<1>(either).starts_with("te") << maybe.value_or(-1) << ' ' << popcount(255u) << ' '
       << gcd(12, 18) << lcm(4, 6) << ' ' << numbers::pi << ' ' << abs(complex<double>(3, 4)) << '\n';
}
