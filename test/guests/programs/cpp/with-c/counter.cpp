#include "counter.hpp"
void Counter::add(int amount) { history[0] = sum += amount; }
