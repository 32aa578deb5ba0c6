import type { Host } from '../../run/host.js';
import type { Limits } from '../../run/limits.js';
import { BudgetSpent } from '../../run/program.js';
import type { Usage } from '../../run/result.js';
import type { Stopwatch } from '../../run/stopwatch.js';
import { BYTES_PER_STEP, stepsForBytes } from '../costs.js';
import { limitFault } from '../fault.js';
import { MemoryWatch } from './memory-watch.js';

/** Time and memory are looked at this often. No step takes long or allocates much without saying so. */
const STEPS_PER_POLL = 32_768;

/**
 * Compiled loops and function entries poll while this much fuel is left, which is harmless. The other ticks then almost
 * never poll, and V8 optimises a call that has never run down to nothing.
 */
export const EARLY_POLL_MARGIN = 1024;

/** A charge this large may outlast the time limit in one uninterruptible operation. */
const LONG_OPERATION_STEPS = 2_000_000;

export interface MeterOptions {
  limits: Limits;
  host: Host;
  stopwatch: Stopwatch;
  budget: number;
  /** What the heap holds apart from the program, or less. */
  baselineBytes: number;
  /** The most that tables may add to `offHeapBytes`. None, if absent. */
  maxTableBytes?: number;
}

/** Counts what a run uses, and throws a `Fault` at the first limit that it passes. */
export abstract class Meter {
  /** Steps left before the next poll. Compiled code counts it down in place. Always a 32-bit integer. */
  fuel = 0;
  /** Where the program has got to. Set before anything that can fail. */
  site = 1;
  /** What to add to the heap so that waiting calls count alike in both tiers. See `frames.ts`. */
  frameBytes = 0;
  /** What the run's tables, or its values in the arena, would take on the heap. Even those that are garbage count. */
  offHeapBytes = 0;
  readonly limits: Limits;
  readonly memory: MemoryWatch;
  private granted = 0;

  constructor(private readonly options: MeterOptions) {
    this.limits = options.limits;
    this.memory = new MemoryWatch(options.host.heap, options.limits.memoryBytes, options.baselineBytes);
    this.grant(0);
  }

  protected abstract beforeLongOperation(): void;

  get roomForTables(): number {
    return (this.options.maxTableBytes ?? 0) - this.offHeapBytes;
  }

  usage(): Usage {
    return {
      steps: Math.min(this.granted - this.fuel, this.limits.steps),
      timeMs: this.options.stopwatch.elapsedMs(),
      memoryBytes: this.memory.peakBytes,
    };
  }

  /** `steps` is a whole number. */
  charge(steps: number): void {
    if (steps <= this.fuel) {
      this.fuel = (this.fuel - steps) | 0;
      return;
    }
    this.granted += steps;
    this.poll(this.site);
    if (steps < LONG_OPERATION_STEPS) return;
    this.beforeLongOperation();
    // The clock is read again as soon as the operation is over.
    this.hasten(STEPS_PER_POLL);
  }

  /** Charges for reading or writing this many bytes. */
  touch(bytes: number): void {
    if (bytes >= BYTES_PER_STEP) this.charge(stepsForBytes(bytes));
  }

  /** Refuses a value that could not fit even alone. */
  admit(bytes: number): void {
    if (bytes > this.limits.memoryBytes) throw limitFault('memoryBytes', this.limits);
  }

  /** Refuses an allocation that does not fit beside what the program holds. */
  reserve(bytes: number): void {
    this.admit(bytes);
    if (this.memory.isDueAfter(bytes)) this.checkMemory(bytes);
  }

  /** For an allocation just made, which may have taken this much more than was reserved. */
  confirm(bytes: number): void {
    if (this.memory.isDueAfter(bytes)) this.checkMemory(0);
  }

  /** Pays for a new value: memory first, so that an absurd size is a memory fault under any step limit. */
  make(bytes: number): void {
    this.reserve(bytes);
    this.touch(bytes);
  }

  /** Brings the next poll nearer, for work that is worth this many steps but is charged none. */
  hasten(steps: number): void {
    const taken = Math.min(steps, Math.max(this.fuel, 0));
    this.fuel = (this.fuel - taken) | 0;
    this.granted -= taken;
  }

  /** Called when the fuel has run out. */
  poll(site: number): void {
    this.site = site;
    const used = this.granted - this.fuel;
    if (used > this.limits.steps) throw limitFault('steps', this.limits);
    if (used > this.options.budget) throw new BudgetSpent();
    this.grant(used);
    this.checkMemory(0);
    this.checkTime();
  }

  pollEarly(site: number): void {
    if (this.fuel < EARLY_POLL_MARGIN) this.poll(site);
  }

  checkTime(): void {
    this.options.host.pulse();
    if (this.options.stopwatch.hasPassed(this.limits.timeMs)) throw limitFault('timeMs', this.limits);
  }

  private grant(used: number): void {
    this.fuel = Math.min(STEPS_PER_POLL, this.limits.steps - used, this.options.budget - used) | 0;
    this.granted = used + this.fuel;
  }

  private checkMemory(comingBytes: number): void {
    if (!this.memory.fits(comingBytes + this.frameBytes + this.offHeapBytes))
      throw limitFault('memoryBytes', this.limits);
  }
}
