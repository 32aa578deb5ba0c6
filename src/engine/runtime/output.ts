import type { Limits } from '../../run/limits.js';
import { limitFault } from '../fault.js';
import type { Sink } from '../values/text-builder.js';

const FIRST_CAPACITY = 256;

/** A longer piece is quicker to hand to the encoder than to copy here. */
const MAX_COPIED_UNITS = 48;

/** A sign and the digits of a safe integer. */
const MAX_INTEGER_BYTES = 17;

/** An integer is written in groups of digits that 32-bit arithmetic can take apart. */
const GROUP_DIGITS = 9;
const GROUP = 10 ** GROUP_DIGITS;

const ZERO = '0'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);

function digitCount(group: number): number {
  let count = 1;
  for (let bound = 10; bound <= group && count < GROUP_DIGITS; bound *= 10) count++;
  return count;
}

/** A run's stdout, cut at the output limit on a character boundary. */
export class Output implements Sink {
  /** UTF-8, which is off the heap, so the memory limit does not see it. It is never longer than the limit allows. */
  private buffer: Buffer;
  private used = 0;
  private drained = 0;

  constructor(private readonly limits: Limits) {
    this.buffer = Buffer.allocUnsafe(Math.min(FIRST_CAPACITY, limits.outputBytes));
  }

  get isEmpty(): boolean {
    return this.used + this.drained === 0;
  }

  /** The bytes that may still be written. */
  get room(): number {
    return this.limits.outputBytes - this.drained - this.used;
  }

  write(piece: string): void {
    const { buffer, used } = this;
    const { length } = piece;
    if (length > MAX_COPIED_UNITS || used + length > buffer.length) return this.encode(piece);
    for (let index = 0; index < length; index++) {
      const unit = piece.charCodeAt(index);
      if (unit >= 0x80) return this.encode(piece);
      buffer[used + index] = unit;
    }
    this.used = used + length;
  }

  /** For a safe integer. Making its string would take several times as long. */
  writeInteger(value: number): void {
    if (this.used + MAX_INTEGER_BYTES > this.buffer.length) return this.encode(String(value));
    if (value < 0) this.buffer[this.used++] = MINUS;
    const magnitude = Math.abs(value);
    const high = Math.floor(magnitude / GROUP);
    const low = magnitude - high * GROUP;
    if (high > 0) this.writeGroup(high, digitCount(high));
    this.writeGroup(low, high > 0 ? GROUP_DIGITS : digitCount(low));
  }

  /** Everything written since the last `drain`. */
  text(): string {
    return this.buffer.toString('utf8', 0, this.used);
  }

  /** What is drained still counts toward the limit, but is no longer held. */
  drain(): string {
    const text = this.text();
    this.drained += this.used;
    this.used = 0;
    this.buffer = this.buffer.subarray(0, this.limits.outputBytes - this.drained);
    return text;
  }

  private writeGroup(group: number, digits: number): void {
    const { buffer, used } = this;
    for (let index = used + digits - 1, rest = group | 0; index >= used; index--, rest = (rest / 10) | 0)
      buffer[index] = ZERO + (rest % 10);
    this.used = used + digits;
  }

  private encode(piece: string): void {
    const needed = this.used + Buffer.byteLength(piece);
    const most = this.limits.outputBytes - this.drained;
    if (needed + MAX_INTEGER_BYTES > this.buffer.length && this.buffer.length < most) {
      const larger = Buffer.allocUnsafe(Math.min(2 * (needed + MAX_INTEGER_BYTES), most));
      this.buffer.copy(larger, 0, 0, this.used);
      this.buffer = larger;
    }
    // This writes only whole characters.
    this.used += this.buffer.write(piece, this.used);
    if (needed > most) throw limitFault('outputBytes', this.limits);
  }
}
