// Quick ways for what contest solutions do a million times, and GCC's way to read a float. The linker sends the
// library's own functions here, and takes this file only for a program that uses them. See STREAM_WRAPS in
// ../../commands.ts.
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <stdio_ext.h>
#include <string>

namespace {

/// The library's cin asks stdin for each character twice. This takes all that stdin has read ahead.
class BufferedInput : public std::streambuf {
  static constexpr size_t PUTBACK = 8, CAPACITY = 4096;
  char buffer[PUTBACK + CAPACITY];

  int_type underflow() override {
    const int first = std::getc(stdin);
    if (first == EOF) return EOF;
    char *const start = buffer + PUTBACK;
    const size_t kept = std::min<size_t>(gptr() - eback(), PUTBACK);
    std::char_traits<char>::move(start - kept, gptr() - kept, kept);
    *start = first;
    const size_t more = std::fread(start + 1, 1, std::min(__freadahead(stdin), CAPACITY - 1), stdin);
    setg(start - kept, start, start + 1 + more);
    return first;
  }
};

bool has_own_locale;

/// Whether numbers are plain decimals.
bool is_plain(const std::ios &stream) {
  constexpr auto relevant = std::ios::basefield | std::ios::showpos | std::ios::unitbuf;
  return stream.good() && (stream.flags() & relevant) == std::ios::dec && !has_own_locale;
}

bool is_digit(int character) { return unsigned(character - '0') < 10; }

bool reads_plainly(const std::istream &input) { return is_plain(input) && (input.flags() & std::ios::skipws); }

/// Gives the first character after any spaces. If that is EOF, the stream has failed.
[[gnu::always_inline]] inline int start_reading(std::istream &input) {
  if (input.tie()) input.tie()->flush();
  std::streambuf &source = *input.rdbuf();
  int next = source.sgetc();
  while (next == ' ' || unsigned(next - '\t') < 5) next = source.snextc();
  if (next == EOF) input.setstate(std::ios::eofbit | std::ios::failbit);
  return next;
}

[[gnu::always_inline]] inline std::istream &end_reading(std::istream &input, bool is_valid, int next) {
  const auto state = (is_valid ? std::ios::goodbit : std::ios::failbit) | (next == EOF ? std::ios::eofbit : 0);
  if (state) input.setstate(state);
  return input;
}

template <class Integer> std::istream &read_integer(std::istream &input, Integer &value) {
  using Limits = std::numeric_limits<Integer>;
  int next = start_reading(input);
  if (next == EOF) return input;
  std::streambuf &source = *input.rdbuf();
  const bool is_negative = next == '-';
  if (is_negative || next == '+') next = source.snextc();
  const unsigned long long most = (unsigned long long)Limits::max() + is_negative;
  unsigned long long magnitude = 0;
  bool is_valid = is_digit(next);
  for (; is_digit(next); next = source.snextc()) {
    magnitude = magnitude > ULLONG_MAX / 10 - 1 ? ULLONG_MAX : magnitude * 10 + (next - '0');
  }
  is_valid &= magnitude <= most;
  magnitude = std::min(magnitude, most);
  value = is_negative ? -magnitude : magnitude;
  return end_reading(input, is_valid, next);
}

/// The library takes letters for part of a hexadecimal float, and so fails on `25C`. GCC's stops before them.
template <class Float> std::istream &read_float(std::istream &input, Float &value, Float parse(const char *, char **)) {
  int next = start_reading(input);
  if (next == EOF) return input;
  std::string text;
  const auto take = [&] {
    text += char(next);
    next = input.rdbuf()->snextc();
  };
  const auto take_digits = [&] {
    const bool has_some = is_digit(next);
    while (is_digit(next)) take();
    return has_some;
  };
  if (next == '-' || next == '+') take();
  bool is_valid = take_digits();
  if (next == '.') {
    take();
    is_valid |= take_digits();
  }
  if (is_valid && (next == 'e' || next == 'E')) {
    take();
    if (next == '-' || next == '+') take();
    is_valid = take_digits();
  }
  const Float parsed = is_valid ? parse(text.c_str(), nullptr) : 0, most = std::numeric_limits<Float>::max();
  value = parsed > most ? most : parsed < -most ? -most : parsed;
  return end_reading(input, is_valid && value == parsed, next);
}

std::ostream &write_integer(std::ostream &output, long long value) {
  if (output.tie()) output.tie()->flush();
  char digits[24];
  char *const end = digits + sizeof digits, *start = end;
  unsigned long long rest = value < 0 ? -(unsigned long long)value : value;
  do *--start = '0' + rest % 10;
  while (rest /= 10);
  if (value < 0) *--start = '-';
  if (output.rdbuf()->sputn(start, end - start) != end - start) output.setstate(std::ios::badbit);
  return output;
}

} // namespace

#define WRAP(result, name, symbol, ...)                                                                                \
  result real_##name(__VA_ARGS__) __asm__("__real_" symbol);                                                           \
  result name(__VA_ARGS__) __asm__("__wrap_" symbol);                                                                  \
  result name(__VA_ARGS__)

WRAP(bool, set_synchronised, "_ZNSt3__28ios_base15sync_with_stdioEb", bool wanted) {
  const bool was_synchronised = real_set_synchronised(wanted);
  if (was_synchronised && !wanted) {
    static BufferedInput *const input = new BufferedInput;
    std::cin.rdbuf(input);
  }
  return was_synchronised;
}

WRAP(std::locale, imbue, "_ZNSt3__28ios_base5imbueERKNS_6localeE", std::ios_base &stream, const std::locale &locale) {
  has_own_locale = true;
  return real_imbue(stream, locale);
}

WRAP(std::locale, set_global_locale, "_ZNSt3__26locale6globalERKS0_", const std::locale &locale) {
  has_own_locale = true;
  return real_set_global_locale(locale);
}

#define WRAP_INTEGER(Integer, code)                                                                                    \
  WRAP(std::istream &, read_##code, "_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsER" #code, std::istream &input,  \
       Integer &value) {                                                                                               \
    return reads_plainly(input) ? read_integer(input, value) : real_read_##code(input, value);                         \
  }                                                                                                                    \
  WRAP(std::ostream &, write_##code, "_ZNSt3__213basic_ostreamIcNS_11char_traitsIcEEElsE" #code, std::ostream &output, \
       Integer value) {                                                                                                \
    return is_plain(output) && output.width() == 0 ? write_integer(output, value) : real_write_##code(output, value);  \
  }

WRAP_INTEGER(int, i)
WRAP_INTEGER(long, l)
WRAP_INTEGER(long long, x)

#define WRAP_FLOAT(Float, code, parse)                                                                                 \
  WRAP(std::istream &, read_##code, "_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsER" #code, std::istream &input,  \
       Float &value) {                                                                                                 \
    return reads_plainly(input) ? read_float(input, value, parse) : real_read_##code(input, value);                    \
  }

WRAP_FLOAT(float, f, std::strtof)
WRAP_FLOAT(double, d, std::strtod)
WRAP_FLOAT(long double, e, std::strtold)
