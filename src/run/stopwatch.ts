import type { Host } from './host.js';

/** A run's own time: the wall clock less what the thread spent waiting, so that load changes no verdict. */
export class Stopwatch {
  private readonly startedAt = performance.now();
  /** Asking costs a system call, so a run that never reaches a poll does not ask. */
  private waitedBefore: number | undefined;

  constructor(private readonly host: Host) {
    this.waitedBefore = host.terminal ? host.waitedMs() : undefined;
  }

  elapsedMs(): number {
    const waited = this.waitedBefore === undefined ? 0 : this.host.waitedMs() - this.waitedBefore;
    return Math.max(performance.now() - this.startedAt - waited, 0);
  }

  hasPassed(limitMs: number): boolean {
    this.waitedBefore ??= this.host.waitedMs();
    return performance.now() - this.startedAt > limitMs && this.elapsedMs() > limitMs;
  }
}
