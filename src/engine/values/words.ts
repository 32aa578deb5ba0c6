/**
 * Registers that hold the low 64 bits of integers. Going by way of them is far quicker than BigInt's own conversions,
 * and V8 makes no BigInt for a result that goes straight into one.
 */
import type { Int } from './value.js';

export type Register = 0 | 1 | 2 | 3 | 4 | 5;

export const HALF = 2 ** 32;

const storage = new BigInt64Array(6);
const halves = new Int32Array(storage.buffer);
const LOW = new Uint8Array(Int32Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;

export const words = storage as unknown as Record<Register, bigint>;

/** `value` is whole, and of any size. */
export function loadNumber(register: Register, value: number): void {
  halves[2 * register + LOW] = value;
  halves[2 * register + HIGH] = Math.floor(value / HALF);
}

/** Tells whether all of it fitted. */
export function load(register: Register, value: Int): boolean {
  if (typeof value === 'number') {
    loadNumber(register, value);
    return true;
  }
  words[register] = value;
  return words[register] === value;
}

/** Signed. */
export function highHalf(register: Register): number {
  return halves[2 * register + HIGH] ?? 0;
}

/** Unsigned. */
export function lowHalf(register: Register): number {
  return (halves[2 * register + LOW] ?? 0) >>> 0;
}

export function roughly(register: Register): number {
  return highHalf(register) * HALF + lowHalf(register);
}
