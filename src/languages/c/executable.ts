/** A linked program, metered and ready to start. */
import { exportedFunction, functionNames } from '../../wasm/binary/outline.js';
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

/** Throws `ModuleRefused`: C can emit any instruction, and declare any import. */
export function loadExecutable(linked: Uint8Array): Executable {
  let names = new Map<number, string>();
  const metered = meterModule(linked, (outline) => {
    exportedFunction(outline, '_start');
    const firstOfRuntime = exportedFunction(outline, 'flush_output');
    names = new Map([...functionNames(outline)].filter(([index]) => index < firstOfRuntime));
    return {
      allowedImports: ALLOWED_IMPORTS,
      countsDepth: () => true,
      guardsNull: true,
      optimisesAtOnce: (index, hasLoops) => hasLoops && index < firstOfRuntime,
    };
  });
  try {
    return { image: compileImage(metered), names, bytes: metered.module.length * MEMORY_PER_BYTE };
  } catch (error) {
    // The meter's code can take a function past one of V8's own limits.
    if (error instanceof WebAssembly.CompileError)
      throw new ModuleRefused('one of its functions is too large');
    throw error;
  }
}
