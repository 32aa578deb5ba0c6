/** The low 64 bits of an integer, as two signed halves. Going by way of memory is far quicker than BigInt's operators. */
import type { Int } from './value.js';

export const HALF = 2 ** 32;

const word = new BigInt64Array(1);
const halves = new Int32Array(word.buffer);
const LOW = new Uint8Array(Int32Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;

export function lowHalf(value: Int): number {
  if (typeof value === 'number') return value | 0;
  word[0] = value;
  return halves[LOW] ?? 0;
}

export function highHalf(value: Int): number {
  if (typeof value === 'number') return Math.floor(value / HALF) | 0;
  word[0] = value;
  return halves[HIGH] ?? 0;
}

/** Only the low 32 bits of each count. */
export function fromHalves(high: number, low: number): bigint {
  halves[LOW] = low;
  halves[HIGH] = high;
  return word[0] ?? 0n;
}
