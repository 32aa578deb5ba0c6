// The Itanium C++ ABI's exceptions, over WebAssembly's. The C++ library here was built without them.
//
// The compiler's code catches every exception, and asks _Unwind_CallPersonality which clause fits.
#include "host.h"
#include <cstdarg>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <new>
#include <stdexcept>
#include <typeinfo>

__asm__(".globl __cpp_exception\n.tagtype __cpp_exception i32\n__cpp_exception:\n");

namespace {

using Destructor = void *(*)(void *);

/// It stands right before the thrown object.
struct alignas(std::max_align_t) Exception {
  const std::type_info *type;
  Destructor destructor;
  /// The object as the clause that fits wants it.
  void *adjusted;
  /// Each throw in flight, each running handler and each exception_ptr.
  int references;

  static Exception *of(void *object) { return static_cast<Exception *>(object) - 1; }
  void *object() { return this + 1; }
};

struct Handler {
  Exception *exception;
  Handler *outer;
};

Handler *handlers;
Exception *last_thrown;
unsigned in_flight;

/// The virtual functions that libc++abi gives every type_info, in their order.
struct TypeMatcher {
  virtual ~TypeMatcher();
  virtual void unused1() const;
  virtual void unused2() const;
  virtual bool can_catch(const std::type_info *thrown, void *&adjusted) const;
};

bool fits(const std::type_info *clause, Exception *exception) {
  void *adjusted = exception->object();
  // A null type is `catch (...)`.
  if (clause && !reinterpret_cast<const TypeMatcher *>(clause)->can_catch(exception->type, adjusted)) return false;
  exception->adjusted = adjusted;
  return true;
}

void release(Exception *exception) {
  if (--exception->references > 0) return;
  if (exception->destructor) exception->destructor(exception->object());
  std::free(exception);
}

[[noreturn]] void launch(Exception *exception) {
  exception->references++;
  in_flight++;
  last_thrown = exception;
  __builtin_wasm_throw(0, exception);
  __builtin_unreachable();
}

[[noreturn]] void report(Exception *exception) {
  if (!exception) paddock_fault("terminate", "", nullptr, 0, 0);
  const char *const type = exception->type->name();
  if (fits(&typeid(std::bad_alloc), exception)) paddock_fault("memory", "", nullptr, 0, 0);
  const bool is_standard = fits(&typeid(std::exception), exception);
  paddock_fault("exception", type, is_standard ? static_cast<std::exception *>(exception->adjusted)->what() : nullptr, 0, 0);
}

__attribute__((constructor(101))) void report_on_terminate() {
  std::set_terminate([] { report(handlers ? handlers->exception : in_flight ? last_thrown : nullptr); });
}

/// Reads the table of clauses that the compiler writes for a function.
class Table {
public:
  explicit Table(const uint8_t *start) : next(start) {}

  const uint8_t *next;

  uint8_t byte() { return *next++; }

  uint32_t unsigned_number() { return number(false); }

  int32_t signed_number() { return number(true); }

private:
  uint32_t number(bool is_signed) {
    uint32_t value = 0;
    for (int shift = 0;; shift += 7) {
      const uint8_t part = byte();
      value |= uint32_t(part & 0x7f) << shift;
      if (part & 0x80) continue;
      return is_signed && (part & 0x40) && shift < 25 ? value | (~0u << (shift + 7)) : value;
    }
  }
};

constexpr uint8_t OMITTED = 0xff;

/// The number of the first clause of a landing pad that fits, or 0.
int choose_clause(Table table, uint32_t pad, Exception *exception) {
  table.byte();
  const uint8_t *types_end = nullptr;
  if (table.byte() != OMITTED) {
    const uint32_t distance = table.unsigned_number();
    types_end = table.next + distance;
  }
  table.byte();
  const uint32_t pads_length = table.unsigned_number();
  const uint8_t *const actions = table.next + pads_length;
  uint32_t action = 0;
  for (uint32_t index = 0; index <= pad; index++) {
    table.unsigned_number();
    action = table.unsigned_number();
  }
  if (action == 0) return 0;
  for (table.next = actions + action - 1;;) {
    const int clause = table.signed_number();
    if (clause > 0) {
      const std::type_info *type;
      std::memcpy(&type, types_end - clause * sizeof type, sizeof type);
      if (fits(type, exception)) return clause;
    }
    const uint8_t *const link = table.next;
    const int distance = table.signed_number();
    if (distance == 0) return 0;
    table.next = link + distance;
  }
}

} // namespace

extern "C" {

struct {
  uint32_t pad;
  const uint8_t *table;
  int clause;
} __wasm_lpad_context;

int _Unwind_CallPersonality(void *exception) {
  auto &context = __wasm_lpad_context;
  context.clause = choose_clause(Table(context.table), context.pad, static_cast<Exception *>(exception));
  return 0;
}

/// The host calls it when an exception has left `main`.
__attribute__((export_name("report_exception"))) void paddock_report_exception() {
  handlers = new Handler{last_thrown, handlers};
  std::terminate();
}

void *__cxa_allocate_exception(size_t bytes) noexcept {
  return (new (std::malloc(sizeof(Exception) + bytes)) Exception{})->object();
}

void __cxa_free_exception(void *object) noexcept { std::free(Exception::of(object)); }

void *paddock_init_exception(void *object, std::type_info *, Destructor) __asm__("__cxa_init_primary_exception");
void *paddock_init_exception(void *object, std::type_info *type, Destructor destructor) {
  return &(*Exception::of(object) = {type, destructor, object, 0});
}

[[noreturn]] void paddock_throw(void *, std::type_info *, Destructor) __asm__("__cxa_throw");
void paddock_throw(void *object, std::type_info *type, Destructor destructor) {
  launch(static_cast<Exception *>(paddock_init_exception(object, type, destructor)));
}

void *__cxa_get_exception_ptr(void *exception) noexcept { return static_cast<Exception *>(exception)->adjusted; }

/// The throw's reference becomes the handler's.
void *__cxa_begin_catch(void *exception) noexcept {
  in_flight--;
  handlers = new Handler{static_cast<Exception *>(exception), handlers};
  return handlers->exception->adjusted;
}

void __cxa_end_catch() {
  const Handler ended = *handlers;
  delete handlers;
  handlers = ended.outer;
  release(ended.exception);
}

void __cxa_rethrow() {
  if (!handlers) std::terminate();
  launch(handlers->exception);
}

void __cxa_increment_exception_refcount(void *object) noexcept {
  if (object) Exception::of(object)->references++;
}

void __cxa_decrement_exception_refcount(void *object) noexcept {
  if (object) release(Exception::of(object));
}

void *__cxa_current_primary_exception() noexcept {
  if (!handlers) return nullptr;
  handlers->exception->references++;
  return handlers->exception->object();
}

void __cxa_rethrow_primary_exception(void *object) {
  if (object) launch(Exception::of(object));
}

unsigned __cxa_uncaught_exceptions() noexcept { return in_flight; }

bool __cxa_uncaught_exception() noexcept { return in_flight > 0; }

void __wrap___cxa_bad_cast() { throw std::bad_cast(); }

void __wrap___cxa_bad_typeid() { throw std::bad_typeid(); }

void __wrap___cxa_throw_bad_array_new_length() { throw std::bad_array_new_length(); }

/// Where the library would throw, it calls this with the name of the exception. So `std::stoi("x")` can be caught.
[[noreturn]] void paddock_library_failure(const char *, ...) __asm__("_ZNSt3__222__libcpp_verbose_abortEPKcz");
void paddock_library_failure(const char *format, ...) {
  const auto is = [format](const char *name) { return std::strncmp(format, name, std::strlen(name)) == 0; };
  va_list arguments;
  va_start(arguments, format);
  if (is("system_error")) va_arg(arguments, int);
  const char *const message = std::strstr(format, "with") ? va_arg(arguments, const char *) : format;
  va_end(arguments);
  if (is("invalid_argument")) throw std::invalid_argument(message);
  if (is("out_of_range")) throw std::out_of_range(message);
  if (is("length_error")) throw std::length_error(message);
  if (is("overflow_error")) throw std::overflow_error(message);
  if (is("bad_alloc") || is("bad_array_new_length")) throw std::bad_alloc();
  if (is("bad_cast")) throw std::bad_cast();
  // The rest are all runtime_errors, though of kinds that would link much of the library.
  throw std::runtime_error(message);
}
}
