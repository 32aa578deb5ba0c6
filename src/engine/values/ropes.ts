/**
 * V8 joins strings by linking them, and copies them into one piece when the result is first read. A link
 * takes 32 bytes, so a string that is built a character at a time must be flattened as it grows.
 */
import type { Meter } from '../runtime/meter.js';

/** V8 copies a shorter result at once. */
const MIN_ROPE_UNITS = 13;

const lastFlattened = { unit: 0 };

/** Reading a character makes V8 copy a rope into one piece. The store keeps the read from being dropped. */
export function flatten(text: string): string {
  lastFlattened.unit = text.charCodeAt(0) | 0;
  return text;
}

/**
 * Joins short strings, and flattens the result each time it grows past a multiple of `stride`, a power of two.
 * So it has fewer links than that, and most joins of a single character copy nothing.
 */
export function joinShort(a: string, b: string, stride = 4): string {
  const joined = a + b;
  const { length } = joined;
  return length < MIN_ROPE_UNITS || (Math.max(a.length, b.length) ^ length) < stride
    ? joined
    : flatten(joined);
}

/** Pays for a long rope and flattens it. Only then does it show whether a character takes one byte or two. */
export function materialize(meter: Meter, rope: string): string {
  meter.make(rope.length);
  flatten(rope);
  meter.confirm(rope.length);
  return rope;
}

/** A literal is a slice of its source, which is slower to index and to compare than the copy that a key gets. */
export function interned(text: string): string {
  return Object.keys({ [text]: null })[0] ?? text;
}
