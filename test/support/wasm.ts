import loadWabt from 'wabt';
import { withDefaults } from '../../src/run/limits.js';
import { unattendedHost } from '../../src/sandbox/thread-host.js';
import { EMSCRIPTEN_CALLS } from '../../src/wasm/calls/emscripten.js';
import { allocatePages, WASI_CALLS } from '../../src/wasm/calls/wasi.js';
import { compileImage } from '../../src/wasm/image.js';
import { launch } from '../../src/wasm/launch.js';
import { meterModule } from '../../src/wasm/metering/rewrite.js';
import { AMPLE_TIME } from './engine.js';

const wabt = await loadWabt();
const FEATURES = { exceptions: true, threads: true, tail_call: true, multi_memory: true };

const KIND = {
  imports: { ...WASI_CALLS, ...EMSCRIPTEN_CALLS },
  nanosPerStep: 5,
  environment: ['HOME=/tmp'],
  // These modules keep no stack in their memory.
  stackFloor: -(2 ** 31),
  allocateStack: allocatePages,
};

/** The bytes of a module with these fields, valid or not. */
export function assemble(fields) {
  const module = wabt.parseWat('test.wat', `(module ${fields})`, FEATURES);
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}

/** As a compiled program is: it may import only WASI, and all its calls count as depth. */
export function meter(bytes) {
  return meterModule(bytes, () => ({
    allowedImports: new Set(Object.keys(WASI_CALLS)),
    countsDepth: () => true,
  }));
}

/** Runs `main(process)` on this thread. Its value is the `report`. */
export function runMetered(metered, main, { limits: stated, files = {}, mounts, ...options }: any = {}) {
  const limits = withDefaults({ ...AMPLE_TIME, ...stated });
  const contents = Object.entries<string>(files).map(([name, text]) => [name, Buffer.from(text)] as const);
  let value;
  return launch(
    {
      image: compileImage(metered),
      kind: KIND,
      layout: { files: contents, mounts },
      args: ['program', 'é'],
      depth: limits.depth,
      main(process) {
        process.guest.start();
        value = main(process);
      },
      conclude: () => value,
    },
    { stdin: '', limits, host: unattendedHost(), mode: 'auto', ...options },
  );
}

/** Meters a module with one page of memory and these fields, and calls its `main`. */
export function runText(fields, limits = {}) {
  const metered = meter(assemble(`${fields} (memory 1)`));
  return runMetered(metered, ({ guest }) => guest.call('main'), { limits });
}

export const MEMORY_BYTES = 65_536;

/** Before the memory, past it, and across its end. */
export const BAD_POINTERS = [-1, -(2 ** 31), MEMORY_BYTES, MEMORY_BYTES - 1, 2 ** 31 - 1];

/** Places that `text` and `vectors` leave free, for what a call writes. */
export const RESULT = 8;
export const BUFFER = 1024;

const IDLE = meter(
  assemble(`(memory 1)
    (func (export "emscripten_builtin_memalign") (param i32 i32) (result i32) (i32.const ${BUFFER}))`),
);

/** Lends `use` the host calls of a fresh process, by their bare names, and ways to fill and read its memory. */
export function withHostCalls(use, options = {}) {
  return runMetered(
    IDLE,
    (process) => {
      const { memory } = process;
      let free = MEMORY_BYTES / 2;
      const place = (bytes) => {
        memory.bytes.set(bytes, free);
        return (free += bytes.length + 1) - bytes.length - 1;
      };
      const text = (value) => [place(Buffer.from(value)), Buffer.byteLength(value)];
      const calls = Object.entries<any>(KIND.imports).map(([name, call]) => [
        name.split('.')[1],
        (...args) => call(process, ...args),
      ]);
      return use({
        ...Object.fromEntries(calls),
        process,
        memory,
        /** Its pointer and length. */
        text,
        /** Its pointer. A zero follows it. */
        name: (value) => text(value)[0],
        /** The pointer and count of a list of pointers and lengths. */
        vectors: (...pieces) => [place(new Uint8Array(Int32Array.from(pieces.flat()).buffer)), pieces.length],
        read: (length, pointer = BUFFER) => memory.slice(pointer, length).toString(),
      });
    },
    options,
  );
}
