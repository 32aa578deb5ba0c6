import { BudgetSpent } from '../run/program.js';
import { BYTES_PER_STEP } from './costs.js';
import type { Stop } from './ending.js';

/** About a millisecond. The clock is read, and a caller that has left is noticed, this often. */
const STEPS_PER_POLL = 2 ** 18;

export interface StepMeterOptions {
  /** The guest's own counter. It calls `poll` when that goes below zero. */
  fuel: WebAssembly.Global;
  limit: number;
  budget: number;
  stop: Stop;
  onPoll(): void;
}

/** Hands a guest its steps a slice at a time. The slices have no effect on the count. */
export class StepMeter {
  private granted = 0;

  constructor(private readonly options: StepMeterOptions) {
    this.grant(0);
  }

  get used(): number {
    return this.granted - this.options.fuel.value;
  }

  charge(steps: number): void {
    const { fuel } = this.options;
    const left = fuel.value - steps;
    if (left >= 0) return void (fuel.value = left);
    this.granted += steps;
    this.poll();
  }

  chargeBytes(bytes: number): void {
    if (bytes >= BYTES_PER_STEP) this.charge(Math.floor(bytes / BYTES_PER_STEP));
  }

  poll(): void {
    const { used, options } = this;
    if (used > options.limit) options.stop({ kind: 'limit', limit: 'steps' });
    if (used > options.budget) options.stop({ kind: 'abandoned', error: new BudgetSpent() });
    this.grant(used);
    options.onPoll();
  }

  /** From now on, every step asks the host. */
  drain(): void {
    this.granted = this.used;
    this.options.fuel.value = 0;
  }

  private grant(used: number): void {
    const { fuel, limit, budget } = this.options;
    const slice = Math.min(STEPS_PER_POLL, limit - used, budget - used);
    fuel.value = slice;
    this.granted = used + slice;
  }
}
