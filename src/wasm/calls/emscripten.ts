import { PAGE_BYTES } from '../binary/format.js';
import { MAX_MEMORY_BYTES } from '../metering/rewrite.js';
import { FILE_CALLS } from './emscripten-files.js';
import { TIME_CALLS } from './emscripten-time.js';
import { failing, givingErrno, type HostCalls, inModule, succeeding } from './host-call.js';

/** What would need a network, another process or more of a kernel. Each fails with `ENOSYS`. */
const ABSENT_SYSCALLS =
  `accept4 bind connect getpeername getsockname getsockopt listen recvfrom recvmsg sendmsg sendto
  socket pipe mknodat symlinkat fchownat fchown32 fallocate statfs64 fstatfs64`.split(/\s+/);
const ABSENT = [...ABSENT_SYSCALLS.map((name) => `__syscall_${name}`), '_setitimer_js', '_emscripten_system'];

/** The resolver's code for a name that it does not know. */
const NO_SUCH_HOST = -2;

const USER_ID = 1000;
const USUAL_UMASK = 0o022;
const ABORTED = 134;

const PROCESS_CALLS: HostCalls = {
  /** It never fails: past the limit, the run ends. */
  emscripten_resize_heap({ guest, memoryMeter }, bytes: number) {
    memoryMeter.grow(Math.max(Math.ceil((bytes >>> 0) / PAGE_BYTES) - guest.pages.value, 0));
    return 1;
  },
  emscripten_get_heap_max: () => MAX_MEMORY_BYTES,
  exit: (process, code: number) => process.stop({ kind: 'exit', code }),
  _abort_js: (process) => process.stop({ kind: 'exit', code: ABORTED }),
  _emscripten_get_progname: ({ memory }, buffer: number) => memory.setInt32(buffer, 0),
  __syscall_getuid32_js: () => USER_ID,
  __syscall_umask_js: () => USUAL_UMASK,
  getaddrinfo: () => NO_SUCH_HOST,
  getnameinfo: () => NO_SUCH_HOST,
  // For these four, zero says that nothing was found.
  getprotobyname: succeeding,
  _emscripten_lookup_name: succeeding,
  _dlopen_js: succeeding,
  _dlsym_js: succeeding,
  _emscripten_runtime_keepalive_clear: succeeding,
};

/** What a module built by Emscripten imports besides WASI. Its other imports end the run if they are called. */
export const EMSCRIPTEN_CALLS: HostCalls = inModule('env', {
  ...givingErrno(-1, {
    ...FILE_CALLS,
    ...Object.fromEntries(ABSENT.map((name) => [name, failing('ENOSYS')])),
  }),
  ...TIME_CALLS,
  ...PROCESS_CALLS,
});
