const NANOS_PER_MS = 1_000_000;

/** Keeps every clock within what a 64-bit count of nanoseconds holds. About a hundred years. */
const MAX_SLEPT_NANOS = 3e18;

/** A guest's clocks. They advance with its steps and its sleeping, and in a live run while it waits for input. */
export class VirtualClock {
  private sleptNanos = 0;

  constructor(
    private readonly startedAtMs: number,
    private readonly nanosPerStep: number,
    private readonly steps: () => number,
    private readonly onSleep?: (ms: number) => void,
  ) {}

  get processorNanos(): number {
    return this.steps() * this.nanosPerStep;
  }

  get elapsedNanos(): number {
    return this.processorNanos + this.sleptNanos;
  }

  get elapsedMs(): number {
    return this.elapsedNanos / NANOS_PER_MS;
  }

  get wallMs(): number {
    return this.startedAtMs + this.elapsedMs;
  }

  get wallNanos(): bigint {
    return BigInt(Math.floor(this.startedAtMs)) * BigInt(NANOS_PER_MS) + BigInt(this.elapsedNanos);
  }

  sleepNanos(nanos: number): void {
    if (!(nanos > 0)) return;
    this.onSleep?.(nanos / NANOS_PER_MS);
    this.advanceNanos(nanos);
  }

  sleepMs(ms: number): void {
    this.sleepNanos(ms * NANOS_PER_MS);
  }

  /** For time that has passed already. */
  advanceMs(ms: number): void {
    this.advanceNanos(ms * NANOS_PER_MS);
  }

  private advanceNanos(nanos: number): void {
    this.sleptNanos = Math.min(this.sleptNanos + Math.ceil(nanos), MAX_SLEPT_NANOS);
  }
}
