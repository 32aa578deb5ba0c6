import { processorWaitClock } from './thread-host.js';

/** The time that a thread has waited: for a processor, and in whatever it is told is waiting. */
export class WaitClock {
  private readonly processorWaitMs = processorWaitClock();
  private ownMs = 0;

  readonly waitedMs = (): number => this.processorWaitMs() + this.ownMs;

  waiting<Result>(wait: () => Result): Result {
    const [startedAt, processorWaitBefore] = [performance.now(), this.processorWaitMs()];
    try {
      return wait();
    } finally {
      // Waiting for a processor on waking is counted already.
      this.ownMs += performance.now() - startedAt - (this.processorWaitMs() - processorWaitBefore);
    }
  }
}
