import { Table } from './table.js';
import { TrackedText } from './tracked-text.js';
import { Float, NumericText, Pair, type Value } from './value.js';

/** A set of representations, one bit each. */
export type Type = number;

export const NEVER: Type = 0;
export const SMALL_INT: Type = 1;
export const BIG_INT: Type = 2;
export const FLOAT: Type = 4;
export const BOOLEAN: Type = 8;
export const NOTHING: Type = 16;
export const SHORT_TEXT: Type = 32;
export const TRACKED_TEXT: Type = 64;
export const ARRAY: Type = 128;
export const PAIR: Type = 256;
export const NUMERIC_TEXT: Type = 512;
/** Functions, and the values of a single language. */
export const OTHER: Type = 1024;
export const TABLE: Type = 2048;

export const INT: Type = SMALL_INT | BIG_INT;
export const LIST: Type = ARRAY | TABLE;
export const TEXT: Type = SHORT_TEXT | TRACKED_TEXT;
export const ANY: Type = INT | FLOAT | BOOLEAN | NOTHING | TEXT | LIST | PAIR | NUMERIC_TEXT | OTHER;

export function typeOf(value: Value): Type {
  if (typeof value === 'number') return SMALL_INT;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'string') return SHORT_TEXT;
  if (typeof value === 'bigint') return BIG_INT;
  if (value === null) return NOTHING;
  if (Array.isArray(value)) return ARRAY;
  if (value instanceof Float) return FLOAT;
  if (value instanceof Pair) return PAIR;
  if (value instanceof NumericText) return NUMERIC_TEXT;
  if (value instanceof Table) return TABLE;
  return value instanceof TrackedText ? TRACKED_TEXT : OTHER;
}

export function overlaps(a: Type, b: Type): boolean {
  return (a & b) !== NEVER;
}

export function isWithin(type: Type, wider: Type): boolean {
  return (type & ~wider) === NEVER;
}
