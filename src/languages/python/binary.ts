/** CPython's binary, and how it is metered. `interpreter.ts` knows its insides, so its version is pinned. */
import { MIB } from '../../run/limits.js';
import type { Supplies } from '../../run/supplies.js';
import { PAGE_BYTES } from '../../wasm/binary/format.js';
import { exportedFunction } from '../../wasm/binary/outline.js';
import { type MeteredBytes, meterModule } from '../../wasm/metering/rewrite.js';
import { optimise } from '../../wasm/tuning/optimise.js';
import type { Profile } from '../../wasm/tuning/profile.js';

export const PYODIDE = 'pyodide@314.0.8';

/** The interpreter with its preloaded modules, and some room. All of it is put back after each run. */
const IMAGE_BYTES = 16 * MIB;

const INTERCEPTED = {
  watched: ['_PyErr_Format', 'PyErr_NoMemory'],
  replaced: ['emscripten_thread_sleep', '_PyParkingLot_Park'],
  // CPython frees a long chain of objects in pieces only if it sees the stack run low.
  weighted: ['_Py_Dealloc'],
};

export function pythonBinary(supplies: Supplies): Uint8Array {
  return supplies.packageFile(PYODIDE, 'pyodide.asm.wasm');
}

export function tunedBinary(supplies: Supplies, profile: Profile): Uint8Array {
  const names = Object.values(INTERCEPTED).flat();
  return optimise(pythonBinary(supplies), profile, (outline) =>
    names.map((name) => exportedFunction(outline, name)),
  );
}

export function meteredInterpreter(binary: Uint8Array, memoryBytes = IMAGE_BYTES): MeteredBytes {
  return meterModule(binary, (outline) => {
    const evaluator = exportedFunction(outline, '_PyEval_EvalFrameDefault');
    return {
      ...INTERCEPTED,
      memoryPages: memoryBytes / PAGE_BYTES,
      keepsHints: true,
      optimisesAtOnce: (index) => index === evaluator,
      trampoline: 'env._PyEM_TrampolineCall_JS',
    };
  });
}
