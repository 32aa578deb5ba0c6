import { countCodePoints, isLowSurrogate } from '../../run/source-text.js';
import type { Meter } from '../runtime/meter.js';

/** Work on a string up to this long is small enough to hide in a step. */
export const MAX_SHORT_TEXT = 256;

/** Under the longest string that V8 makes, with room to join it to some pending output. */
const MAX_TEXT_UNITS = 2 ** 29 - 2 ** 16;

/**
 * A bare `string` is short and has one UTF-16 unit for each code point, so JavaScript's own length,
 * indexing and order are right for it. Every other string is tracked.
 */
export type Text = string | TrackedText;

const lastFlattened = { unit: 0 };

/** Reading a character makes V8 copy a rope into one piece. The store keeps the read from being dropped. */
export function flatten(text: string): string {
  lastFlattened.unit = text.charCodeAt(0) | 0;
  return text;
}

/**
 * A long string, or one with characters beyond U+FFFF. A join only links its parts, and they take their
 * full size when first read, so this remembers whether that has been paid for. Short appends gather in
 * `tail`, which keeps a string that is built a character at a time from becoming a million links.
 */
export class TrackedText {
  /** A prefix that can be indexed by unit at no cost. Compiled code reads it. */
  indexable: string;
  private starts: number[] | undefined = undefined;

  constructor(
    private head: string,
    private tail: string,
    /** In code points. */
    readonly length: number,
    readonly units: number,
    private headIsFlat: boolean,
  ) {
    this.indexable = headIsFlat && length === units ? head : '';
  }

  /** The characters, unread: fit for joining only. */
  rope(): string {
    return this.head + this.tail;
  }

  read(meter: Meter): string {
    if (!this.headIsFlat || this.tail !== '') {
      meter.make(this.units);
      this.head = flatten(this.rope());
      this.tail = '';
      this.headIsFlat = true;
      if (this.length === this.units) this.indexable = this.head;
    }
    return this.head;
  }

  append(suffix: string, length: number): TrackedText {
    const tail = this.tail + suffix;
    const units = this.units + suffix.length;
    if (tail.length <= MAX_SHORT_TEXT)
      return new TrackedText(this.head, tail, length, units, this.headIsFlat);
    const piece = suffix.length <= MAX_SHORT_TEXT ? flatten(tail) : tail;
    return new TrackedText(this.head + piece, '', length, units, false);
  }

  at(meter: Meter, index: number): Text {
    if (this.length === this.units) {
      if (index >= this.head.length) return this.tail.charAt(index - this.head.length);
      return (this.headIsFlat ? this.head : this.read(meter)).charAt(index);
    }
    const whole = this.read(meter);
    // No steps: a literal keeps its table from run to run, and making the string has paid for one pass.
    this.starts ??= codePointStarts(meter, whole);
    return textOf(whole.slice(this.starts[index], this.starts[index + 1]));
  }
}

function codePointStarts(meter: Meter, text: string): number[] {
  meter.reserveList(text.length);
  const starts: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (!isLowSurrogate(text.charCodeAt(index))) starts.push(index);
  }
  return starts;
}

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof TrackedText;
}

/** A part of a string. Where the whole has one unit for each code point, the part need not be looked at. */
export function partOf(whole: Text, part: string): Text {
  return part.length <= MAX_SHORT_TEXT && whole.length === unitsOf(whole) ? part : textOf(part);
}

/** Takes one pass over the string, which the caller has paid for. */
export function textOf(text: string): Text {
  const length = countCodePoints(text);
  if (length === text.length && length <= MAX_SHORT_TEXT) return text;
  return new TrackedText(flatten(text), '', length, text.length, true);
}

function unitsOf(text: Text): number {
  return typeof text === 'string' ? text.length : text.units;
}

function ropeOf(text: Text): string {
  return typeof text === 'string' ? text : text.rope();
}

function contentOf(meter: Meter, text: Text): string {
  return typeof text === 'string' ? text : text.read(meter);
}

/** The characters, with one pass over them paid for. */
export function scanText(meter: Meter, text: Text): string {
  if (typeof text === 'string') return text;
  const content = text.read(meter);
  meter.touch(content.length);
  return content;
}

/** Refuses a string that could not be held once it is read. */
export function admitText(meter: Meter, units: number): void {
  meter.admit(units > MAX_TEXT_UNITS ? Infinity : units);
}

export function joinText(meter: Meter, a: Text, b: Text): Text {
  if (typeof a === 'string' && typeof b === 'string' && a.length + b.length <= MAX_SHORT_TEXT) return a + b;
  const units = unitsOf(a) + unitsOf(b);
  admitText(meter, units);
  meter.touch(Math.min(unitsOf(a), unitsOf(b)));
  const length = a.length + b.length;
  if (typeof a !== 'string') return a.append(ropeOf(b), length);
  return new TrackedText(a + ropeOf(b), '', length, units, false);
}

export function repeatText(meter: Meter, text: Text, times: number): Text {
  if (times <= 0 || text === '') return '';
  const units = unitsOf(text) * times;
  if (typeof text === 'string' && units <= MAX_SHORT_TEXT) return text.repeat(times);
  admitText(meter, units);
  const content = contentOf(meter, text);
  meter.make(units);
  return new TrackedText(flatten(content.repeat(times)), '', text.length * times, units, true);
}

export function characterAt(meter: Meter, text: Text, index: number): Text {
  return typeof text === 'string' ? text.charAt(index) : text.at(meter, index);
}

export function textsEqual(meter: Meter, a: Text, b: Text): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.units === b.units && scanText(meter, a) === b.read(meter);
}

/** By code point: negative, zero or positive. */
export function compareTexts(meter: Meter, a: Text, b: Text): number {
  const left = contentOf(meter, a);
  const right = contentOf(meter, b);
  const shared = Math.min(left.length, right.length);
  if (typeof a !== 'string' && typeof b !== 'string') meter.touch(shared);
  if (left === right) return 0;
  if (a.length === left.length && b.length === right.length) return left < right ? -1 : 1;
  let index = 0;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
