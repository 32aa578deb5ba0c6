import type { Host } from './host.js';

/** A run's own time: the wall clock less what the thread spent waiting, so that load changes no verdict. */
export class Stopwatch {
  private readonly startedAt = performance.now();
  private readonly waitedBefore: number;
  private excusedMs = 0;

  constructor(private readonly host: Host) {
    this.waitedBefore = host.waitedMs();
  }

  /** To the microsecond. */
  elapsedMs(): number {
    const wallMs = performance.now() - this.startedAt;
    const ownMs = Math.max(wallMs - (this.host.waitedMs() - this.waitedBefore) - this.excusedMs, 0);
    return Math.round(ownMs * 1000) / 1000;
  }

  /** For work that a thread does only once, and that should not count against the run that came first. */
  excusing<Result>(work: () => Result): Result {
    const before = this.elapsedMs();
    const result = work();
    this.excusedMs += this.elapsedMs() - before;
    return result;
  }

  hasPassed(limitMs: number): boolean {
    return performance.now() - this.startedAt > limitMs && this.elapsedMs() > limitMs;
  }
}
