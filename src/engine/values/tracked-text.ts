import { MAX_SHORT_TEXT } from '../costs.js';
import type { Meter } from '../runtime/meter.js';
import { CodePoints } from './code-points.js';
import { flatten, joinShort, materialize } from './ropes.js';

/** A long string can afford more links at its ends than a short one can in all. */
export const END_STRIDE = 16;

/**
 * A long string, or one with characters beyond U+FFFF. It is `front + body + tail`: short pieces gather at the
 * two ends, and move into the body as one. Joining only links, so the whole is paid for when it is first read.
 */
export class TrackedText {
  /** The start of the text, as far as it is in one piece and paid for. Compiled code reads it. */
  flat = '';
  private codePoints: CodePoints | undefined = undefined;

  private constructor(
    /** In code points. */
    readonly length: number,
    readonly units: number,
    private front: string,
    private body: string,
    private tail: string,
  ) {}

  /** `rope` is yet to be paid for. */
  static unread(rope: string, length: number): TrackedText {
    return new TrackedText(length, rope.length, '', rope, '');
  }

  static paidFor(content: string, length: number): TrackedText {
    const text = TrackedText.unread(flatten(content), length);
    text.flat = content;
    return text;
  }

  /** For text of one unit for each code point, whose `flat` and tail have these lengths. */
  static partlyRead(content: string, paid: number, tailLength: number): TrackedText {
    const { length } = content;
    const split = length - tailLength;
    const text = new TrackedText(length, length, '', content.slice(0, split), content.slice(split));
    text.flat = content.slice(0, paid);
    return text;
  }

  get tailLength(): number {
    return this.tail.length;
  }

  /** The characters, unread: fit for joining only. */
  rope(): string {
    return this.front + this.body + this.tail;
  }

  read(meter: Meter): string {
    if (this.flat.length < this.units) {
      this.flat = this.body = materialize(meter, this.rope());
      this.front = this.tail = '';
    }
    return this.flat;
  }

  /** `length` is that of the result. */
  append(suffix: string, length: number): TrackedText {
    // A copy would be read for nothing, yet would have to find its code points again.
    if (suffix === '' && this.flat.length === this.units) return this;
    const { front, body } = this;
    const units = this.units + suffix.length;
    const tail =
      suffix.length > MAX_SHORT_TEXT ? this.tail + suffix : joinShort(this.tail, suffix, END_STRIDE);
    if (tail.length > MAX_SHORT_TEXT) {
      const piece = suffix.length > MAX_SHORT_TEXT ? tail : flatten(tail);
      return new TrackedText(length, units, front, body + piece, '');
    }
    const longer = new TrackedText(length, units, front, body, tail);
    longer.flat = this.flat;
    return longer;
  }

  /** `prefix` is short, and `length` is that of the result. */
  prepend(prefix: string, length: number): TrackedText {
    const units = this.units + prefix.length;
    const front = joinShort(prefix, this.front, END_STRIDE);
    const rest = this.body + this.tail;
    return front.length > MAX_SHORT_TEXT
      ? new TrackedText(length, units, '', flatten(front) + rest, '')
      : new TrackedText(length, units, front, rest, '');
  }

  at(meter: Meter, index: number): string {
    if (this.length < this.units) {
      // No steps: a literal keeps these from run to run, and any other string has paid for one pass.
      this.codePoints ??= new CodePoints(this.read(meter));
      return this.codePoints.at(index);
    }
    const tailStart = this.units - this.tail.length;
    if (index >= tailStart) return this.tail.charAt(index - tailStart);
    return (index < this.flat.length ? this.flat : this.read(meter)).charAt(index);
  }
}
