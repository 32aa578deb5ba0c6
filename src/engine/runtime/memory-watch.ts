import type { Heap } from '../../run/host.js';
import { MIB } from '../../run/limits.js';

/**
 * After a full collection, the heap may grow by this share of the limit before the next. Without it, a
 * program that holds nearly its limit would spend all its time collecting.
 */
const SLACK = 1 / 8;

/** The baseline is measured afresh when this share of the limit could be left over from earlier runs. */
const MAX_DOUBT = 1 / 4;

/** Decides from the real heap whether a program holds more than its limit. Garbage does not count. */
export class MemoryWatch {
  private baseline: number | undefined = undefined;
  private collectAbove: number;
  private lowest = Infinity;
  private growth = 0;
  private unseenBytes = 0;
  private readonly lookEveryBytes: number;

  constructor(
    private readonly heap: Heap,
    private readonly limitBytes: number,
  ) {
    this.collectAbove = limitBytes;
    this.lookEveryBytes = Math.min(MIB, limitBytes * SLACK);
  }

  /** The most that the heap was seen to grow, garbage included, up to the limit. */
  get peakBytes(): number {
    return Math.min(this.growth, this.limitBytes);
  }

  /** Notes an allocation about to be made, and tells whether it is time to look at the heap. */
  isDueAfter(bytes: number): boolean {
    this.unseenBytes += bytes;
    return this.unseenBytes > this.lookEveryBytes;
  }

  /** `exemptBytes` are on the heap but under another limit. */
  fits(comingBytes: number, exemptBytes: number): boolean {
    this.unseenBytes = 0;
    this.baseline ??= this.calibrate();
    if (this.held(comingBytes - exemptBytes) <= this.collectAbove) return true;
    this.heap.collect('young');
    if (this.held(comingBytes - exemptBytes) <= this.collectAbove) return true;
    this.heap.collect('all');
    const held = this.held(comingBytes - exemptBytes);
    this.collectAbove = Math.max(this.limitBytes, held + this.limitBytes * SLACK);
    return held <= this.limitBytes;
  }

  private held(adjustment: number): number {
    const used = this.heap.usedBytes();
    this.lowest = Math.min(this.lowest, used);
    this.growth = Math.max(this.growth, used + adjustment - this.lowest);
    this.baseline = Math.min(this.baseline ?? used, used);
    return used + adjustment - this.baseline;
  }

  private calibrate(): number {
    const known = this.heap.baselineBytes;
    if (known !== undefined && this.heap.usedBytes() - known <= this.limitBytes * MAX_DOUBT) return known;
    this.heap.collect('all');
    this.heap.baselineBytes = this.heap.usedBytes();
    return this.heap.baselineBytes;
  }
}
