import type { Heap } from '../../run/host.js';
import { MIB } from '../../run/limits.js';

/**
 * A share of the limit, allowed twice. A program is refused only this far past its limit, so that a baseline
 * that is a little low does not cost it a second run. And after a full collection the heap may grow this much
 * before the next, or a program that holds nearly its limit would spend all its time collecting.
 */
const SLACK = 1 / 16;

/** What the thread holds now. It is a baseline only while no program's values are alive. */
export function liveBytes(heap: Heap): number {
  heap.collect('all');
  return heap.usedBytes();
}

/**
 * Decides from the real heap whether a program holds more than its limit. Garbage does not count. The
 * baseline may be too low, so a refusal is only an accusation: see `correctedBaseline`.
 */
export class MemoryWatch {
  private readonly refuseAbove: number;
  private collectAbove: number;
  private lowest = Infinity;
  private growth = 0;
  private unseenBytes = 0;
  private readonly lookEveryBytes: number;
  /** The whole heap that the program would have needed when it was refused. */
  private refusedBytes: number | undefined = undefined;

  constructor(
    private readonly heap: Heap,
    private readonly limitBytes: number,
    private readonly baselineBytes: number,
  ) {
    this.refuseAbove = limitBytes * (1 + SLACK);
    this.collectAbove = this.refuseAbove;
    this.lookEveryBytes = Math.min(MIB, limitBytes * SLACK);
  }

  /** The most that the heap was seen to grow, garbage included, up to the limit. */
  get peakBytes(): number {
    return Math.min(this.growth, this.limitBytes);
  }

  /** Notes an allocation, and tells whether it is time to look at the heap. */
  isDueAfter(bytes: number): boolean {
    this.unseenBytes += bytes;
    return this.unseenBytes > this.lookEveryBytes;
  }

  /** `extraBytes` count, though the heap does not show them. They are negative if it shows too much. */
  fits(extraBytes: number): boolean {
    this.unseenBytes = 0;
    const withGarbage = this.held(extraBytes);
    this.heap.noteDemand?.(this.growth);
    if (withGarbage <= this.collectAbove) return true;
    this.heap.collect('young');
    if (this.held(extraBytes) <= this.collectAbove) return true;
    this.heap.collect('all');
    const held = this.held(extraBytes);
    this.collectAbove = Math.max(this.refuseAbove, held + this.limitBytes * SLACK);
    if (held > this.refuseAbove) this.refusedBytes = this.baselineBytes + held;
    return held <= this.refuseAbove;
  }

  /**
   * To be asked once the program has stopped: whatever is still on the heap was never the program's. If it was
   * refused memory only because of that, this gives the baseline to run it again with.
   */
  correctedBaseline(): number | undefined {
    if (this.refusedBytes === undefined) return undefined;
    const baseline = liveBytes(this.heap);
    return this.refusedBytes - baseline <= this.limitBytes ? baseline : undefined;
  }

  private held(extraBytes: number): number {
    const used = this.heap.usedBytes();
    this.lowest = Math.min(this.lowest, used);
    this.growth = Math.max(this.growth, used + extraBytes - this.lowest);
    return used + extraBytes - this.baselineBytes;
  }
}
