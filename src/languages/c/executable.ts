/** A linked program, metered and ready to start. */
import { KIB, MIB } from '../../run/limits.js';
import { bodiesOf, exportedFunction, functionNames } from '../../wasm/binary/outline.js';
import { ModuleRefused } from '../../wasm/binary/reader.js';
import { allocatePages, WASI_CALLS } from '../../wasm/calls/wasi.js';
import { compileImage, type Image } from '../../wasm/image.js';
import type { GuestKind } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import { meterModule } from '../../wasm/metering/rewrite.js';
import { STACK_BYTES } from './commands.js';
import { FAULT_CALLS } from './faults.js';

/** About what V8 holds for a module, with its machine code, for each byte of it. */
const MEMORY_PER_BYTE = 4;

/** V8's compiler cannot be stopped, and its time grows faster than a function does. Ordinary ones are far smaller. */
const MAX_FUNCTION_BYTES = MIB;
const MAX_EAGER_FUNCTION_BYTES = 128 * KIB;
const MAX_EAGER_BYTES = MIB;

export const C_PROGRAM: GuestKind = {
  imports: { ...WASI_CALLS, ...FAULT_CALLS },
  nanosPerStep: 4,
  environment: [],
  // Its stack comes first in its memory. All that comes after is its own.
  stackFloor: STACK_RESERVE_BYTES,
  exemptBytes: STACK_BYTES,
  allocateStack: allocatePages,
};

const ALLOWED_IMPORTS = new Set(Object.keys(C_PROGRAM.imports));

export interface Executable {
  image: Image;
  /** The names of the program's own functions, by their indices. */
  names: Map<number, string>;
  bytes: number;
}

function tooLarge(): ModuleRefused {
  return new ModuleRefused('one of its functions is too large');
}

/** Throws `ModuleRefused`: C can emit any instruction, and declare any import. */
export function loadExecutable(linked: Uint8Array): Executable {
  let names = new Map<number, string>();
  const metered = meterModule(linked, (outline) => {
    exportedFunction(outline, '_start');
    const firstOfRuntime = exportedFunction(outline, 'flush_output');
    names = new Map([...functionNames(outline)].filter(([index]) => index < firstOfRuntime));
    const sizes = bodiesOf(outline).map((body) => body?.length ?? 0);
    if (sizes.some((bytes) => bytes > MAX_FUNCTION_BYTES)) throw tooLarge();
    let eagerBytes = 0;
    const isWorthWaitingFor = (bytes = 0): boolean =>
      bytes <= MAX_EAGER_FUNCTION_BYTES && (eagerBytes += bytes) <= MAX_EAGER_BYTES;
    return {
      allowedImports: ALLOWED_IMPORTS,
      countsDepth: () => true,
      guardsNull: true,
      optimisesAtOnce: (index, hasLoops) =>
        hasLoops && index < firstOfRuntime && isWorthWaitingFor(sizes[index]),
    };
  });
  try {
    return { image: compileImage(metered), names, bytes: metered.module.length * MEMORY_PER_BYTE };
  } catch (error) {
    // The meter's code can take a function past one of V8's own limits.
    if (error instanceof WebAssembly.CompileError) throw tooLarge();
    throw error;
  }
}
