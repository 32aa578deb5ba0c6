// The one host call that C programs have besides WASI's. See ../../faults.ts.
#pragma once

#ifdef __cplusplus
extern "C"
#endif
    /// Ends the run. `file` may be null.
    __attribute__((import_module("paddock"), import_name("fault"), noreturn)) void
    paddock_fault(const char *kind, const char *detail, const char *file, int line, int column);
