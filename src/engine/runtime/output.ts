import type { Limits } from '../../run/limits.js';
import { utf8Prefix } from '../../run/utf8.js';
import { limitFault } from '../fault.js';
import type { Sink } from '../values/text-builder.js';

const MAX_BYTES_PER_UNIT = 3;

/** Small writes are counted and merged in runs of this length. */
const SETTLE_UNITS = 4096;

/** A run's stdout, cut at the output limit on a character boundary. */
export class Output implements Sink {
  /** Buffers are off the heap, so the memory limit does not see them. */
  private readonly settled: Buffer[] = [];
  private settledBytes = 0;
  private pending = '';

  constructor(private readonly limits: Limits) {}

  get isEmpty(): boolean {
    return this.settledBytes === 0 && this.pending === '';
  }

  write(piece: string): void {
    this.pending += piece;
    const units = this.pending.length;
    if (units > SETTLE_UNITS || this.settledBytes + units * MAX_BYTES_PER_UNIT > this.limits.outputBytes) {
      this.settle();
    }
  }

  /** Everything written so far. */
  text(): string {
    return this.settled.length === 0 ? this.pending : Buffer.concat(this.settled).toString() + this.pending;
  }

  /** What was written since the last call. It still counts toward the limit, but is no longer held. */
  drain(): string {
    this.settle();
    return Buffer.concat(this.settled.splice(0)).toString();
  }

  private settle(): void {
    const text = this.pending;
    this.pending = '';
    const room = this.limits.outputBytes - this.settledBytes;
    const bytes = Buffer.byteLength(text);
    this.settled.push(Buffer.from(bytes <= room ? text : utf8Prefix(text, room)));
    this.settledBytes += Math.min(bytes, room);
    if (bytes > room) throw limitFault('outputBytes', this.limits);
  }
}
