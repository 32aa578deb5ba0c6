/** QuickJS as a guest: its binary, and the imports through which it reaches our layer. The version is pinned. */
import { MIB } from '../../run/limits.js';
import type { Supplies } from '../../run/supplies.js';
import { PAGE_BYTES } from '../../wasm/binary/format.js';
import { bodiesOf, type Outline } from '../../wasm/binary/outline.js';
import { type HostCalls, inModule, succeeding } from '../../wasm/calls/host-call.js';
import { allocatePages, WASI_CALLS } from '../../wasm/calls/wasi.js';
import { CallFailure } from '../../wasm/errno.js';
import type { GuestKind } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import { type MeteredBytes, meterModule } from '../../wasm/metering/rewrite.js';
import type { Process } from '../../wasm/process.js';
import { withRaisedArgumentCap } from './argument-cap.js';
import { HOST_FUNCTIONS } from './host-functions.js';
import { type Crossing, type Handle, QuickJs } from './quickjs.js';

const QUICKJS = 'quickjs-wasi@3.7.1';
export const QUICKJS_VERSION = '0.18.0';

/** The interpreter with our layer, and some room. All of it is put back after each run. */
const IMAGE_BYTES = 6 * MIB;

const MAX_ARGUMENTS = 3;
const MAX_FUNCTION_NAME_BYTES = 32;

/** The function that runs bytecode is not exported, but is by far the largest. */
function largestFunction(outline: Outline): number {
  const sizes = bodiesOf(outline).map((body) => body?.length ?? 0);
  return sizes.indexOf(Math.max(...sizes));
}

export function meteredInterpreter(supplies: Supplies): MeteredBytes {
  return meterModule(withRaisedArgumentCap(supplies.packageFile(QUICKJS, 'quickjs.wasm')), (outline) => {
    const evaluator = largestFunction(outline);
    return {
      memoryPages: IMAGE_BYTES / PAGE_BYTES,
      optimisesAtOnce: (index) => index === evaluator,
      countsDepth: (index) => index === evaluator,
      watched: ['JS_ThrowOutOfMemory'],
    };
  });
}

function callHost(
  process: Process,
  name: number,
  length: number,
  _self: Handle,
  count: number,
  list: number,
): Handle {
  const js = new QuickJs(process);
  const key = process.memory.slice(name, Math.min(length, MAX_FUNCTION_NAME_BYTES)).toString('latin1');
  const hostFunction = Object.hasOwn(HOST_FUNCTIONS, key) ? HOST_FUNCTIONS[key] : undefined;
  const args = Array.from({ length: Math.min(count, MAX_ARGUMENTS) }, (_, index) =>
    process.memory.int32(list + 4 * index),
  );
  try {
    if (!hostFunction || args.length < hostFunction.length - 1) throw new CallFailure('EINVAL');
    return js.wrap(hostFunction(js, ...args) ?? undefined);
  } catch (error) {
    if (!(error instanceof CallFailure)) throw error;
    js.free(js.call('qjs_throw', js.wrap(error.code)));
    return 0;
  }
}

/** `layer` is the function through which the host talks to `guest/main.js`. */
function engineCalls(layer: Handle): HostCalls {
  /** Gives a copy of the text that the layer answers with, or 0 if it threw. */
  const askForText = (js: QuickJs, args: Crossing[], lengthPointer?: number): number => {
    const answer = js.invoke(layer, ...args);
    if (js.threw(answer)) return 0;
    const bytes = js.bytes(answer);
    js.free(answer);
    if (lengthPointer !== undefined) js.process.memory.setInt32(lengthPointer, bytes.length);
    return js.place(bytes);
  };
  return inModule('env', {
    host_call: callHost,
    host_module_normalize(process, base: number, name: number) {
      const js = new QuickJs(process);
      return askForText(js, ['resolveImport', js.nameAt(name), js.nameAt(base)]);
    },
    host_module_load(process, name: number, length: number) {
      const js = new QuickJs(process);
      return askForText(js, ['loadImport', js.nameAt(name)], length);
    },
    host_promise_rejection(process, promise: Handle, reason: Handle, isHandled: number) {
      const js = new QuickJs(process);
      js.free(js.invoke(layer, isHandled ? 'handled' : 'rejected', { handle: promise }, { handle: reason }));
    },
    // Zero: the time zone is UTC.
    host_get_timezone_offset: succeeding,
  });
}

export function quickJsKind(layer: Handle): GuestKind {
  return {
    imports: { ...WASI_CALLS, ...engineCalls(layer) },
    interceptions: {
      JS_ThrowOutOfMemory: (process) => process.stop({ kind: 'limit', limit: 'memoryBytes' }),
    },
    nanosPerStep: 5,
    environment: [],
    // Its stack comes first in its memory.
    stackFloor: STACK_RESERVE_BYTES,
    allocateStack: allocatePages,
  };
}
