/** CPython as a guest: what the host must know of the insides of the one in `binary.ts`. */
import { KIB, MIB } from '../../run/limits.js';
import { textOf } from '../../run/pack.js';
import { EMSCRIPTEN_CALLS } from '../../wasm/calls/emscripten.js';
import { type HostCalls, inModule, succeeding } from '../../wasm/calls/host-call.js';
import { WASI_CALLS } from '../../wasm/calls/wasi.js';
import type { GuestKind } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import type { Process } from '../../wasm/process.js';

export const PYTHON_VERSION = '3.14.2';

/** The binary has 10 MiB for its stack, after its data. All but the first are given to the heap. */
const STACK_BOTTOM = 4_053_264;
export const SMALL_STACK = { bottom: STACK_BOTTOM, bytes: MIB + STACK_RESERVE_BYTES };

/** CPython raises a RecursionError this far above the bottom of the stack that it is told of. */
const OWN_MARGIN_BYTES = 16 * KIB;

/** Offsets in CPython's structures. */
const ThreadState = { recursionLimit: 36, frame: 52 } as const;
const Frame = { instruction: 28 } as const;
const BINARY_OP = 44;
const MULTIPLYING = [5, 18];

const MAX_FORMAT_BYTES = 400;

function isMultiplying({ memory }: Process, thread: number): boolean {
  const frame = memory.int32(thread + ThreadState.frame);
  const [opcode, operator = 0] = frame === 0 ? [] : memory.slice(memory.int32(frame + Frame.instruction), 2);
  return opcode === BINARY_OP && MULTIPLYING.includes(operator);
}

/** Two errors are really our limits, which a program must not be able to catch. */
function watchError(process: Process, thread: number, type: number, format: number): void {
  const { guest, memory } = process;
  const is = (name: string, start: string): boolean =>
    type === memory.int32(guest.addressOf(name)) &&
    textOf(memory.terminated(format, MAX_FORMAT_BYTES)).startsWith(start);
  if (is('PyExc_RecursionError', 'maximum recursion depth')) {
    // The driver never lets the program's own recursion limit pass the depth limit by more than its module's frame.
    if (memory.int32(thread + ThreadState.recursionLimit) === process.options.limits.depth + 1)
      process.stop({ kind: 'limit', limit: 'depth' });
  } else if (is('PyExc_OverflowError', 'cannot fit') && isMultiplying(process, thread)) {
    // As in `[0] * 10**10`, where a 64-bit Python would run out of memory.
    process.stop({ kind: 'limit', limit: 'memoryBytes' });
  }
}

const PARK_TIMED_OUT = -2;

const INTERCEPTIONS: HostCalls = {
  _PyErr_Format: watchError,
  PyErr_NoMemory: (process) => process.stop({ kind: 'limit', limit: 'memoryBytes' }),
  emscripten_thread_sleep: ({ clock }, ms: number) => clock.sleepMs(ms),
  /** Waits for a lock. There is no other thread to release it. */
  _PyParkingLot_Park(process, _address: number, _expected: number, _size: number, timeoutNanos: bigint) {
    if (timeoutNanos < 0)
      process.stop({
        kind: 'impossible',
        message: 'Deadlock: the program waits for a lock that nothing can release',
      });
    process.clock.sleepNanos(Number(timeoutNanos));
    return PARK_TIMED_OUT;
  },
};

/** The bridge to JavaScript is never set up, but these of its imports are called all the same. */
const BRIDGE_CALLS = inModule('env', {
  __hiwire_deduplicate_new: () => null,
  _maybe_poll_async: () => null,
  _try_fcntl64: succeeding,
  _Py_emscripten_runtime: succeeding,
});

export const CPYTHON: GuestKind = {
  imports: { ...WASI_CALLS, ...EMSCRIPTEN_CALLS, ...BRIDGE_CALLS },
  interceptions: INTERCEPTIONS,
  nanosPerStep: 5,
  environment: [
    'PYTHONHOME=/',
    'PYTHONHASHSEED=0',
    'PYTHONDONTWRITEBYTECODE=1',
    'PYTHONUTF8=1',
    'LANG=C.UTF-8',
    'HOME=/tmp',
  ],
  stackFloor: SMALL_STACK.bottom + STACK_RESERVE_BYTES,
  // About 280,000 calls through C, as with `lru_cache`.
  maxStackBytes: 128 * MIB,
  allocateStack: ({ guest }, bytes) => guest.call('sbrk', bytes),
};

/** Tells CPython that its stack ends just past where the meter will step in, less `spareBytes`. */
export function announceStack(
  { guest }: Process,
  { bottom, bytes }: typeof SMALL_STACK,
  spareBytes = 0,
): void {
  const hidden = STACK_RESERVE_BYTES - OWN_MARGIN_BYTES - spareBytes;
  guest.call(
    'PyUnstable_ThreadState_SetStackProtection',
    guest.call('PyThreadState_Get'),
    bottom + hidden,
    bytes - hidden,
  );
}

/** Starts the interpreter in a fresh instance. It finds its library under `/lib`. */
export function boot(process: Process): void {
  const { guest, memory } = process;
  const top = SMALL_STACK.bottom + SMALL_STACK.bytes;
  memory.setInt32(guest.call('emscripten_get_sbrk_ptr'), top);
  if (guest.stackPointer) guest.stackPointer.value = top;
  guest.call('__wasm_call_ctors');
  guest.call('emscripten_stack_set_limits', top, SMALL_STACK.bottom);
  guest.call('Py_InitializeEx', 0);
  announceStack(process, SMALL_STACK);
}

/** A copy in the guest's memory, with a zero at its end. It is never freed. */
export function placeText({ guest, memory }: Process, text: string): number {
  const bytes = Buffer.from(`${text}\0`);
  const pointer = guest.call('malloc', bytes.length);
  bytes.copy(memory.slice(pointer, bytes.length));
  return pointer;
}
