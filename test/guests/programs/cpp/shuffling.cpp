#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>
using namespace std;
int main() {
  int items[12];
  for (int i = 0; i < 12; i++) items[i] = i;
  srand(5);
  random_shuffle(items, items + 12);
  for (int item : items) printf("%d ", item);
  mt19937_64 random(9);
  printf("%llu %d\n", (unsigned long long)random(), __gcd(12, 18));
}
