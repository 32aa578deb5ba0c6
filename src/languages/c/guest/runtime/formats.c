// Turns the formats that only glibc takes, such as `%Ld` and `%llf`, into standard ones. All of printf's and scanf's
// families end in the two functions that are wrapped here. `ir-formats.ts` says which programs get this file.
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum family { PRINTING, SCANNING };
enum kind { UNKNOWN, INTEGER, FLOATING, TEXT, UNSIZED, KINDS };
enum size { PLAIN, CHAR, SHORT, LONG, LONG_LONG, INTMAX, SIZE, SIZES };

// To glibc on x86-64, `j`, `z` and `t` mean `l`. A modifier that means nothing to a conversion is left out.
static const char MODIFIERS[KINDS][SIZES][3] = {
    [INTEGER] = {[CHAR] = "hh", [SHORT] = "h", [LONG] = "l", [LONG_LONG] = "ll", [INTMAX] = "j", [SIZE] = "z"},
    [FLOATING] = {[LONG] = "l", [LONG_LONG] = "L", [INTMAX] = "l", [SIZE] = "l"},
    [TEXT] = {[LONG] = "l", [LONG_LONG] = "l", [INTMAX] = "l", [SIZE] = "l"},
};

static enum kind kind_of(char conversion, enum family family) {
  switch (conversion) {
  case 'd': case 'i': case 'o': case 'u': case 'x': case 'X': case 'n': return INTEGER;
  case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g': case 'G': return FLOATING;
  case 'c': case 's': return TEXT;
  case '[': return family == SCANNING ? TEXT : UNKNOWN;
  case 'C': case 'S': case 'p': case 'm': return UNSIZED;
  default: return UNKNOWN;
  }
}

// Whether it may stand between a `%` and the length modifier.
static bool is_option(char letter, enum family family) {
  switch (letter) {
  case '0' ... '9': case '$': case '*': case '\'': case 'I': return true;
  case '.': case '-': case '+': case ' ': case '#': return family == PRINTING;
  case 'm': return family == SCANNING;
  default: return false;
  }
}

// Moves `*format` past the length modifier, if there is one.
static enum size take_size(const char **format, enum family family) {
  const char *const at = *format;
  switch (*at) {
  case 'h': *format += at[1] == 'h' ? 2 : 1; return at[1] == 'h' ? CHAR : SHORT;
  case 'l': *format += at[1] == 'l' ? 2 : 1; return at[1] == 'l' ? LONG_LONG : LONG;
  case 'L': case 'q': ++*format; return LONG_LONG;
  case 'j': ++*format; return INTMAX;
  case 'z': case 't': ++*format; return SIZE;
  case 'Z': *format += family == PRINTING; return family == PRINTING ? SIZE : PLAIN;
  default: return PLAIN;
  }
}

// From just after a `[`. A `]` that comes first is a member, and so is any `%`.
static const char *end_of_set(const char *set) {
  if (*set == '^') set++;
  if (*set == ']') set++;
  while (*set && *set != ']') set++;
  return set;
}

// `room` holds twice the format.
__attribute__((always_inline)) static inline const char *standard_format(char *room, const char *format,
                                                                         enum family family) {
  char *next = room;
  while (*format) {
    if ((*next++ = *format++) != '%') continue;
    const char *const written = format;
    char *const respelt = next;
    // The flags for a locale's grouping and digits do nothing in the C locale.
    for (; is_option(*format, family); format++)
      if (*format != '\'' && *format != 'I') *next++ = *format;
    const enum size size = take_size(&format, family);
    const char conversion = *format;
    if (!conversion) {
      next = respelt - 1;
      break;
    }
    format++;

    const enum kind kind = kind_of(conversion, family);
    if (kind == UNKNOWN) {
      // Printed as it stands. The second try of `runtime.c` cannot do that here, as it knows only standard formats.
      next = respelt;
      if (family == PRINTING || conversion == '%') *next++ = '%';
      if (conversion != '%')
        for (const char *rest = written; rest < format;) *next++ = *rest++;
      continue;
    }
    for (const char *modifier = MODIFIERS[kind][size]; *modifier;) *next++ = *modifier++;
    *next++ = conversion;
    if (conversion == '[')
      for (const char *const end = end_of_set(format); format < end;) *next++ = *format++;
  }
  *next = 0;
  return room;
}

int __real_vfprintf(FILE *, const char *, va_list);
int __real_vfscanf(FILE *, const char *, va_list);

int __wrap_vfprintf(FILE *file, const char *format, va_list arguments) {
  char room[2 * strlen(format) + 1];
  return __real_vfprintf(file, standard_format(room, format, PRINTING), arguments);
}

int __wrap_vfscanf(FILE *file, const char *format, va_list arguments) {
  char room[2 * strlen(format) + 1];
  return __real_vfscanf(file, standard_format(room, format, SCANNING), arguments);
}
