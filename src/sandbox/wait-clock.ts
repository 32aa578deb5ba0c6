import { openSync, readSync } from 'node:fs';

/** Asking for the waiting time costs a system call, so the short runs of a bundle share one answer. */
const WAIT_READING_LASTS_MS = 0.25;

/** Reads how long this thread has been ready to run but kept off a processor. Only Linux tells; elsewhere 0. */
function processorWaitClock(): () => number {
  let file: number;
  try {
    file = openSync('/proc/thread-self/schedstat', 'r');
  } catch {
    return () => 0;
  }
  const buffer = Buffer.alloc(128);
  let readAt = -Infinity;
  let waitedMs = 0;
  return () => {
    const now = performance.now();
    if (now - readAt < WAIT_READING_LASTS_MS) return waitedMs;
    const length = readSync(file, buffer, 0, buffer.length, 0);
    const [, waitedNanoseconds = 0] = buffer.toString('latin1', 0, length).split(' ');
    readAt = now;
    waitedMs = Number(waitedNanoseconds) / 1e6;
    return waitedMs;
  };
}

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
