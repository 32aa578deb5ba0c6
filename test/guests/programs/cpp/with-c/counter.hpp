#pragma once
inline int history[100000];
class Counter {
  int sum = 0;
public:
  void add(int amount);
  int total() const { return sum; }
};
