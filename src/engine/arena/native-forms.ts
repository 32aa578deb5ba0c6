/** Which of the engine's values have a form in the arena, besides lists. */
import { TrackedText } from '../values/tracked-text.js';
import { type Int, isInt, type Value } from '../values/value.js';
import { FALSE, MAX_INTEGER, MAX_WIDE_INTEGER, NULL, TAG_BITS, TRUE, Wide } from './layout.js';

function isIntegerUpTo(most: bigint, value: Value): value is Int {
  return isInt(value) && value <= most && value >= -most - 1n;
}

/** The bits of a value that needs no memory. */
export function immediateOf(value: Value): bigint | undefined {
  if (isIntegerUpTo(MAX_INTEGER, value)) return BigInt(value) << 1n;
  if (typeof value === 'boolean') return BigInt(value ? TRUE : FALSE);
  return value === null ? BigInt(NULL) : undefined;
}

/** The `Wide` for an integer that is no immediate, if it fits one. */
export function wideBytesOf(value: Value): Buffer | undefined {
  if (!isIntegerUpTo(MAX_WIDE_INTEGER, value)) return undefined;
  const bytes = Buffer.alloc(Wide.bytes);
  bytes.writeBigInt64LE(BigInt.asIntN(64, BigInt(value)), Wide.low);
  bytes.writeBigInt64LE(BigInt(value) >> 64n, Wide.high);
  return bytes;
}

export function isAscii(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

/** The characters of a text that is ASCII and paid for. */
export function plainAsciiOf(value: Value): string | undefined {
  const text = value instanceof TrackedText && value.flat.length === value.units ? value.flat : value;
  return typeof text === 'string' && isAscii(text) ? text : undefined;
}

export function bitsOf(low: number, high: number): bigint {
  return (BigInt(high) << 32n) | BigInt(low);
}

export function textBits(tag: number, { length }: string, address: number): bigint {
  return bitsOf(tag + length * 2 ** TAG_BITS, address);
}
