import type { Limits } from '../../run/limits.js';
import { utf8Prefix } from '../../run/utf8.js';
import { limitFault } from '../fault.js';
import type { Sink } from '../values/text-builder.js';
import { flatten } from '../values/text.js';

const MAX_BYTES_PER_UNIT = 3;

/** Small writes are counted and merged in runs of this length. */
const SETTLE_UNITS = 4096;

/** A run's stdout, cut at the output limit on a character boundary. */
export class Output implements Sink {
  private readonly settled: string[] = [];
  private settledBytes = 0;
  private pending = '';

  constructor(private readonly limits: Limits) {}

  get isEmpty(): boolean {
    return this.settledBytes === 0 && this.pending === '';
  }

  /** About what it takes on the heap. */
  get bytes(): number {
    return this.settledBytes;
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
    return this.settled.join('') + this.pending;
  }

  /** What was written since the last call. It still counts toward the limit, but is no longer held. */
  drain(): string {
    this.settle();
    return this.settled.splice(0).join('');
  }

  private settle(): void {
    const text = flatten(this.pending);
    this.pending = '';
    const room = this.limits.outputBytes - this.settledBytes;
    const bytes = Buffer.byteLength(text);
    this.settled.push(bytes <= room ? text : utf8Prefix(text, room));
    this.settledBytes += Math.min(bytes, room);
    if (bytes > room) throw limitFault('outputBytes', this.limits);
  }
}
