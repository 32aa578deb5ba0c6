import type { Heap } from '../../run/host.js';
import { Arena } from './arena.js';

/** Fresh pages cost more than most programs' work, so an arena is kept until it has been unused for this long. */
const KEPT_MS = 10_000;

/** Only a collection frees a module, and each takes two of the few mappings that a process may have. */
const MAX_UNCOLLECTED_MODULES = 256;

/** What a thread holds for the arena tier. */
class Keeper {
  private arena: Arena | undefined;
  private isUsed = false;
  private modules = 0;
  private release: NodeJS.Timeout | undefined;

  newModule(bytes: Uint8Array): WebAssembly.Module {
    this.modules++;
    return new WebAssembly.Module(bytes);
  }

  /** Undefined if the host has no room for one. */
  lendArena(): Arena | undefined {
    this.isUsed = true;
    try {
      return (this.arena ??= new Arena());
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** For the time between jobs. */
  tidy(heap: Heap): void {
    if (!this.isUsed) return;
    this.isUsed = false;
    if (this.modules > MAX_UNCOLLECTED_MODULES) this.collect(heap);
    clearTimeout(this.release);
    this.release = setTimeout(() => {
      this.arena = undefined;
      this.collect(heap);
    }, KEPT_MS).unref();
  }

  private collect(heap: Heap): void {
    this.modules = 0;
    heap.collect('all');
  }
}

export const keeper = new Keeper();
