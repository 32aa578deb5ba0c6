import type { Heap } from '../../run/host.js';
import { MIB } from '../../run/limits.js';
import type { Stopwatch } from '../../run/stopwatch.js';
import { Arena } from './arena.js';

/** Fresh pages cost more than most programs' work, so an arena is kept until it has been unused for this long. */
const KEPT_MS = 10_000;

/** Or until another run needs this much. Short-lived garbage never comes to it. */
const LARGE_DEMAND_BYTES = 48 * MIB;

/** Only a collection frees a module, and each takes two of the few mappings that a process may have. */
const MAX_UNCOLLECTED_MODULES = 256;

/** What a thread holds for the arena tier. */
class Keeper {
  /** Unset while it is lent. */
  private spare: Arena | undefined;
  private wasLent = false;
  private isWarm = false;
  private modules = 0;
  private timer: NodeJS.Timeout | undefined;

  /** A thread's first compiling, with its routines and its first arena, takes ten times as long as any later. */
  compiling<Result>(stopwatch: Stopwatch, compile: () => Result): Result {
    if (this.isWarm) return compile();
    return stopwatch.excusing(() => {
      const result = compile();
      if (this.modules > 0) this.lend(() => (this.isWarm = true));
      return result;
    });
  }

  newModule(bytes: Uint8Array): WebAssembly.Module {
    this.modules++;
    return new WebAssembly.Module(bytes);
  }

  /** Undefined if the host has no room for an arena. */
  lend<Result>(use: (arena: Arena) => Result): Result | undefined {
    const arena = this.spare ?? newArena();
    this.spare = undefined;
    this.wasLent = true;
    try {
      return arena && use(arena);
    } finally {
      this.spare = arena;
    }
  }

  yieldTo(heap: Heap, neededBytes: number): void {
    if (neededBytes > LARGE_DEMAND_BYTES) this.free(heap);
  }

  /** For the time between jobs. */
  tidy(heap: Heap): void {
    if (!this.wasLent) return;
    this.wasLent = false;
    if (this.modules > MAX_UNCOLLECTED_MODULES) this.collect(heap);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.free(heap), KEPT_MS).unref();
  }

  private free(heap: Heap): void {
    if (!this.spare) return;
    this.spare = undefined;
    this.collect(heap);
  }

  private collect(heap: Heap): void {
    this.modules = 0;
    heap.collect('all');
  }
}

function newArena(): Arena | undefined {
  try {
    return new Arena();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const keeper = new Keeper();
