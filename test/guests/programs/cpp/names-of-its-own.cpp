#include <iostream>
using namespace std;
// GCC's <iostream> declares none of these.
int stack[3] = {1}, queue[3] = {2}, list = 3, set = 4, count = 5, regex = 6, sort = 7, map = 8;
int main() {
  string word = "sum";
  cout << word << ' ' << stack[0] + queue[0] + list + set + max(count, regex) + abs(-sort) + map << endl;
}
