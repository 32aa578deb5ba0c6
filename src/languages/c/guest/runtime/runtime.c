// Linked into every program: faults in words, and the parts of glibc whose behaviour programs rest on.
// Whatever a program may well define for itself is weak.
#define _GNU_SOURCE
#include "host.h"
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wasi/api.h>

#define WEAK __attribute__((weak))

// This file is linked right after the program's own, so this marks where their functions end.
__attribute__((export_name("flush_output"))) void paddock_flush_output(void) { fflush(NULL); }

struct source_location {
  const char *file;
  int line, column;
};

// Without this check the optimiser may turn a division by zero into any number.
void __ubsan_handle_divrem_overflow_abort(struct source_location *at, void *left, void *right) {
  paddock_fault("division", "", at->file, at->line, at->column);
}

void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  paddock_fault("assertion", condition, file, line, 1);
}

WEAK void abort(void) { paddock_fault("abort", "", NULL, 0, 0); }

// The allocator refuses these without asking for memory. With 64 bits, they would pass the limit.
enum { MOST_BYTES = INT32_MAX - 65536 };
void *__real_malloc(size_t);
void *__real_calloc(size_t, size_t);
void *__real_realloc(void *, size_t);

static void check_size(uint64_t bytes) {
  if (bytes > MOST_BYTES) paddock_fault("memory", "", NULL, 0, 0);
}

void *__wrap_malloc(size_t bytes) {
  check_size(bytes);
  return __real_malloc(bytes);
}

void *__wrap_calloc(size_t count, size_t bytes) {
  check_size((uint64_t)count * bytes);
  return __real_calloc(count, bytes);
}

void *__wrap_realloc(void *block, size_t bytes) {
  check_size(bytes);
  return __real_realloc(block, bytes);
}

WEAK clock_t clock(void) {
  __wasi_timestamp_t nanos = 0;
  (void)__wasi_clock_time_get(__WASI_CLOCKID_PROCESS_CPUTIME_ID, 0, &nanos);
  return nanos / (1000000000 / CLOCKS_PER_SEC);
}

// Nothing can interrupt a guest, so an alarm rings only while the program sleeps.
static const int64_t SECOND = 1000000000;
static int64_t alarm_due;

static int64_t elapsed_nanos(void) {
  __wasi_timestamp_t nanos = 0;
  (void)__wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 0, &nanos);
  return nanos;
}

static int64_t nanos_to_alarm(void) {
  const int64_t left = alarm_due - elapsed_nanos();
  return left > 0 ? left : 0;
}

static void ring(void) {
  alarm_due = 0;
  void (*const handler)(int) = signal(SIGALRM, SIG_IGN);
  if (handler == SIG_DFL) paddock_fault("alarm", "", NULL, 0, 0);
  signal(SIGALRM, handler);
  raise(SIGALRM);
}

// Gives how much of the time the alarm cut off.
__attribute__((always_inline)) static inline int64_t sleep_nanos(int64_t wanted) {
  const int64_t most = alarm_due ? nanos_to_alarm() : INT64_MAX, slept = wanted < most ? wanted : most;
  clock_nanosleep(CLOCK_REALTIME, 0, &(struct timespec){slept / SECOND, slept % SECOND}, NULL);
  if (most <= wanted) ring();
  if (slept < wanted) errno = EINTR;
  return wanted - slept;
}

WEAK unsigned alarm(unsigned seconds) {
  const unsigned left = alarm_due ? (nanos_to_alarm() + SECOND - 1) / SECOND : 0;
  alarm_due = seconds ? elapsed_nanos() + seconds * SECOND : 0;
  return left;
}

WEAK unsigned sleep(unsigned seconds) { return sleep_nanos(seconds * SECOND) / SECOND; }

WEAK int usleep(unsigned micros) { return sleep_nanos(micros * 1000LL) ? -1 : 0; }

WEAK int pause(void) {
  while (sleep_nanos(UINT32_MAX * SECOND) == 0) continue;
  return -1;
}

// As a shell that knows no command, which is what `system("pause")` meets on Linux.
WEAK int system(const char *command) { return command ? 127 << 8 : 0; }

WEAK char *gets(char *line) {
  if (!fgets(line, INT32_MAX, stdin)) return NULL;
  line[strcspn(line, "\n")] = 0;
  return line;
}

WEAK FILE *tmpfile(void) {
  static const char name[] = "/.temporary";
  FILE *file = fopen(name, "w+");
  remove(name);
  return file;
}

// glibc prints an unknown conversion as it stands, so `printf("%d%\n", n)` works. This library gives up at it.
static const char *mended_format(char *room, const char *format) {
  char *next = room;
  while (*format) {
    if (*format != '%') {
      *next++ = *format++;
      continue;
    }
    const size_t length = 2 + strspn(format + 1, "0123456789$*.-+ #'hlLjzt");
    const char conversion = format[length - 1];
    if (!conversion) break;
    if (!strchr("diouxXeEfFgGaAcCsSpnm", conversion)) *next++ = '%';
    next = mempcpy(next, format, conversion == '%' ? 1 : length);
    format += length;
  }
  *next = 0;
  return room;
}

// Both are for after a failure. A va_list is a plain pointer here, so passing it does not use it up.
static int format_again(char *text, size_t most, const char *format, va_list arguments) {
  char room[2 * strlen(format) + 1];
  return errno == EINVAL ? vsnprintf(text, most, mended_format(room, format), arguments) : -1;
}

static int print_rest(FILE *file, const char *format, va_list arguments) {
  const int length = format_again(NULL, 0, format, arguments);
  if (length < 0) return -1;
  char text[length + 1];
  // Failing in the same way again shows how much has been printed.
  text[0] = 0;
  vsnprintf(text, sizeof text, format, arguments);
  const size_t done = strlen(text);
  format_again(text, sizeof text, format, arguments);
  return fwrite(text + done, 1, length - done, file) == length - done ? length : -1;
}

#define RETURN_PRINTED(first_try, second_try)                                                                          \
  va_list arguments;                                                                                                   \
  va_start(arguments, format);                                                                                         \
  int length = first_try;                                                                                              \
  if (length < 0) length = second_try;                                                                                 \
  va_end(arguments);                                                                                                   \
  return length

WEAK int printf(const char *format, ...) {
  RETURN_PRINTED(vfprintf(stdout, format, arguments), print_rest(stdout, format, arguments));
}

WEAK int fprintf(FILE *file, const char *format, ...) {
  RETURN_PRINTED(vfprintf(file, format, arguments), print_rest(file, format, arguments));
}

WEAK int sprintf(char *text, const char *format, ...) {
  RETURN_PRINTED(vsprintf(text, format, arguments), format_again(text, INT32_MAX, format, arguments));
}

WEAK int snprintf(char *text, size_t most, const char *format, ...) {
  RETURN_PRINTED(vsnprintf(text, most, format, arguments), format_again(text, most, format, arguments));
}

// The sequence of glibc's rand, so that a program with a fixed seed prints what it prints there:
// each number is the sum of those 31 and 3 before it.
enum { LONG_LAG = 31, SHORT_LAG = 3, DISCARDED = 310 };
static uint32_t history[LONG_LAG];
static int newest = -1;

static uint32_t next_random(void) {
  newest = (newest + 1) % LONG_LAG;
  return (history[newest] += history[(newest + LONG_LAG - SHORT_LAG) % LONG_LAG]) >> 1;
}

static void seed_random(unsigned seed) {
  int64_t word = (int32_t)(seed ? seed : 1);
  for (int index = 0; index < LONG_LAG; index++) {
    history[index] = word;
    word = (word * 16807 % INT32_MAX + INT32_MAX) % INT32_MAX;
  }
  newest = SHORT_LAG - 1;
  for (int round = 0; round < DISCARDED; round++) next_random();
}

static int draw(void) {
  if (newest < 0) seed_random(1);
  return next_random();
}

WEAK int rand(void) { return draw(); }
WEAK long random(void) { return draw(); }
WEAK void srand(unsigned seed) { seed_random(seed); }
WEAK void srandom(unsigned seed) { seed_random(seed); }

// glibc's qsort is a merge sort, so programs come to rest on its keeping equal items in order.
struct sorting {
  size_t size;
  int (*compare)(const void *, const void *);
  char *spare;
};

static inline void move_item(char *to, const char *from, size_t size) {
  if (size == 4) memcpy(to, from, 4);
  else if (size == 8) memcpy(to, from, 8);
  else memcpy(to, from, size);
}

static void merge_sort(const struct sorting *sorting, char *items, size_t count) {
  const size_t size = sorting->size, half = count / 2;
  char *const middle = items + half * size, *const end = items + count * size;
  if (half > 1) merge_sort(sorting, items, half);
  if (count - half > 1) merge_sort(sorting, middle, count - half);

  char *left = items, *right = middle, *merged = sorting->spare;
  for (; left < middle && right < end; merged += size) {
    const int takes_left = sorting->compare(left, right) <= 0;
    move_item(merged, takes_left ? left : right, size);
    left += takes_left ? size : 0;
    right += takes_left ? 0 : size;
  }
  memcpy(merged, left, middle - left);
  memcpy(items, sorting->spare, right - items);
}

WEAK void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  if (count < 2) return;
  const struct sorting sorting = {size, compare, malloc(count * size)};
  merge_sort(&sorting, items, count);
  free(sorting.spare);
}
