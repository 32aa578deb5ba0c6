import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { MIB } from '../run/limits.js';

/** Compiled code and guests recurse on it, a million calls deep. Only what is touched takes memory. */
const STACK_MIB = 512;

/**
 * The meter stops a program first. The heap's own cap can end the whole process, so it sits well above:
 * a list that grows or changes its layout is briefly held up to four times over.
 */
const HEAP_FACTOR = 4;
const HEAP_BASE_MIB = 1024;

/** The young heap is three of these. It starts at full size, or a new worker would spend long growing it. */
const SEMI_SPACE_MIB = 16;

/**
 * Given to the process, as in NODE_OPTIONS, these override every thread's `resourceLimits`. The main thread's
 * heap is made by now, so it keeps what the operator asked for.
 */
const HEAP_FLAGS = ['max-old-space-size', 'max-semi-space-size', 'max-heap-size'];

/** Compiled code is long for what it does, since most of it never runs. V8 would take it for too long to inline. */
const ENGINE_FLAGS = {
  '--max-inlined-bytecode-size=1200': Infinity,
  '--max-inlined-bytecode-size-cumulative=2400': Infinity,
};

/** Each with the first V8 that no longer knows it. */
const WASM_FLAGS = {
  '--experimental-wasm-branch-hinting': 14,
  // As later versions have it. With less, half of Clang is optimised after one use.
  '--wasm-tiering-budget=13000000': 12,
  // Optimising in the background must leave processors for the programs.
  [`--wasm-num-compilation-tasks=${Math.ceil(availableParallelism() / 2)}`]: Infinity,
};

/** These make code quick at the price of compiling it slowly. A process cannot even exit in mid-compile. */
const THOROUGH_FLAGS = {
  // V8 then optimises, before they first run, the functions that the meter names.
  '--experimental-wasm-compilation-hints': 14,
  // The other allocator gives an interpreter's loop slow code, and frames of kilobytes.
  '--no-turbo-use-mid-tier-regalloc-for-huge-functions': 12,
};

/** With larger frames, the same calls need more stack. */
const QUICK_STACK_MIB = 1280;

export interface SpawnOptions extends Pick<WorkerOptions, 'workerData' | 'transferList'> {
  /** Spares an interpreter a second of optimising, at the price of a slower first run. For a process with one run. */
  startsQuickly?: boolean;
}

export function spawnWorker(
  entry: 'worker' | 'terminal-worker' | 'partner-worker' | 'preparer',
  maxMemoryBytes: number,
  { startsQuickly, ...options }: SpawnOptions,
): Worker {
  // Set before the thread starts, because V8's flags are shared and not guarded by any lock.
  setFlagsFromString('--expose-gc');
  for (const [flag, goneIn] of Object.entries({
    ...ENGINE_FLAGS,
    ...WASM_FLAGS,
    ...(!startsQuickly && THOROUGH_FLAGS),
  }))
    if (parseInt(process.versions.v8) < goneIn) setFlagsFromString(flag);
  for (const flag of HEAP_FLAGS) setFlagsFromString(`--${flag}=0`);
  setFlagsFromString(`--min-semi-space-size=${SEMI_SPACE_MIB}`);
  // Threads cannot load TypeScript, so this names the built file whether it is itself run from src or dist.
  return new Worker(new URL(`../../dist/sandbox/${entry}.js`, import.meta.url), {
    ...options,
    execArgv: [],
    resourceLimits: {
      stackSizeMb: startsQuickly ? QUICK_STACK_MIB : STACK_MIB,
      maxYoungGenerationSizeMb: 3 * SEMI_SPACE_MIB,
      maxOldGenerationSizeMb: Math.ceil(HEAP_BASE_MIB + (HEAP_FACTOR * maxMemoryBytes) / MIB),
    },
  });
}
