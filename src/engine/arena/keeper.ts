import type { Heap } from '../../run/host.js';
import { MIB } from '../../run/limits.js';
import type { Stopwatch } from '../../run/stopwatch.js';
import { Arena } from './arena.js';

/** Fresh pages cost more than most programs' work, so an arena is kept until it has been unused for this long. */
const KEPT_MS = 10_000;

/** Or until another run needs this much. Short-lived garbage never comes to it. */
const LARGE_DEMAND_BYTES = 48 * MIB;

/** One that has never used more is not worth a collection. */
const SMALL_ARENA_BYTES = 8 * MIB;

/**
 * For all of a pool. Each module takes two of the 65,530 mappings that Linux allows a process, until it is collected.
 * Forcing that is a last resort, because it also discards much optimised code.
 */
const MAX_UNCOLLECTED_MODULES = 8192;

/** What a thread holds for the arena tier. */
class Keeper {
  /** Unset while it is lent. */
  private spare: Arena | undefined;
  private wasLent = false;
  private isWarm = false;
  private readonly uncollected = new Set<symbol>();
  private readonly registry = new FinalizationRegistry<symbol>((token) => this.uncollected.delete(token));
  private timer: NodeJS.Timeout | undefined;

  /** A thread's first compiling, with its routines and its first arena, takes ten times as long as any later. */
  compiling<Result>(stopwatch: Stopwatch, compile: () => Result | undefined): Result | undefined {
    if (this.isWarm) return compile();
    return stopwatch.excusing(() => {
      const result = compile();
      if (result) this.lend(() => (this.isWarm = true));
      return result;
    });
  }

  newModule(bytes: Uint8Array): WebAssembly.Module {
    const [module, token] = [new WebAssembly.Module(bytes), Symbol()];
    this.uncollected.add(token);
    this.registry.register(module, token);
    return module;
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

  /** For the time between jobs, in a pool of so many workers. */
  tidy(heap: Heap, workers: number): void {
    if (!this.wasLent) return;
    this.wasLent = false;
    if (this.uncollected.size > MAX_UNCOLLECTED_MODULES / workers) this.collect(heap);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.free(heap), KEPT_MS).unref();
  }

  private free(heap: Heap): void {
    if ((this.spare?.usedBytes ?? 0) <= SMALL_ARENA_BYTES) return;
    this.spare = undefined;
    this.collect(heap);
  }

  private collect(heap: Heap): void {
    this.uncollected.clear();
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
