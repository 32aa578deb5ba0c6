// The library's own, except that a 64-bit integer hashes to nearly itself, as with GCC. The library would scramble it,
// and a table of keys that lie close together would then miss the processor's cache ten times as often.
#pragma once
#include_next <__functional/hash.h>

template <> struct std::hash<unsigned long long> {
  size_t operator()(unsigned long long __key) const noexcept { return size_t(__key) + size_t(__key >> 32) * 2654435761u; }
};

template <> struct std::hash<long long> {
  size_t operator()(long long __key) const noexcept { return hash<unsigned long long>()(__key); }
};
