/**
 * `(±a * b ± c) % m`, mostly without a BigInt for the product. Doubles give the quotient roughly. Taking that many
 * moduli away leaves something small, which arithmetic that wraps around gives exactly. Unmetered.
 */
import { big, bigModulo, normalize } from './integers.js';
import type { Int } from './value.js';
import { HALF, highHalf, load, loadNumber, lowHalf, roughly, words } from './words.js';

/** Within these, rounding loses less than 2^31, and the remainder is a safe integer. */
const MAX_DOUBLE_PRODUCT = 2 ** 80;
const MAX_DOUBLE_MODULUS = 2 ** 52;

/** Rounding loses less than 2^47, so what is left beside a modulus of up to this is still a word. */
const MAX_WORD_MODULUS = 2 ** 62;

export function workedOut(sign: number, a: Int, b: Int, signOfC: number, c: Int): bigint {
  const product = sign > 0 ? big(a) * big(b) : -(big(a) * big(b));
  if (c === 0) return product;
  return signOfC > 0 ? product + big(c) : product - big(c);
}

function inDoubles(a: number, b: number, c: number, modulus: number): number {
  const dividend = a * b + c;
  const quotient = Math.floor(dividend / modulus);
  const rough = dividend - quotient * modulus;
  const lowBits = Math.imul(a, b) + (c | 0) - Math.imul(quotient, modulus);
  const remainder = rough + ((lowBits - rough) | 0);
  return remainder >= 0 && remainder < modulus
    ? remainder
    : remainder - Math.floor(remainder / modulus) * modulus;
}

const [A, B, C, MODULUS, QUOTIENT, REST] = [0, 1, 2, 3, 4, 5] as const;

/** Takes `b` a half at a time. Each line is one operation on registers, or V8 would make BigInts. */
function inWords(sign: number, signOfC: number): Int {
  const factor = sign * roughly(A);
  const term = signOfC * roughly(C);
  const divisor = roughly(MODULUS);
  const high = highHalf(B);
  if (sign < 0) words[A] = 0n - words[A];
  if (signOfC < 0) words[C] = 0n - words[C];

  let rough = factor * lowHalf(B) + term;
  let highQuotient = 0;
  if (high !== 0) {
    highQuotient = Math.floor((factor * high) / divisor);
    loadNumber(REST, high);
    words[REST] *= words[A];
    takeModuli(highQuotient);
    rough += roughly(REST) * HALF;
  }
  words[REST] = words[A] * words[B];
  words[REST] += words[C];
  if (high !== 0) takeModuli(highQuotient * HALF);
  takeModuli(Math.floor(rough / divisor));

  const isInRange = highHalf(REST) >= 0 && highHalf(REST) < highHalf(MODULUS);
  return isInRange ? normalize(words[REST]) : bigModulo(words[REST], words[MODULUS]);
}

function takeModuli(count: number): void {
  loadNumber(QUOTIENT, count);
  words[QUOTIENT] *= words[MODULUS];
  words[REST] -= words[QUOTIENT];
}

/** The signs are 1 or -1, and the modulus is not zero. */
export function remainderOfProduct(sign: number, a: Int, b: Int, signOfC: number, c: Int, modulus: Int): Int {
  const areSmall =
    typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof modulus === 'number';
  if (areSmall && modulus > 0 && modulus <= MAX_DOUBLE_MODULUS && Math.abs(a * b) <= MAX_DOUBLE_PRODUCT)
    return inDoubles(sign * a, b, signOfC * c, modulus);
  const areWords = load(A, a) && load(B, b) && load(C, c) && load(MODULUS, modulus);
  return areWords && Math.abs(roughly(MODULUS)) <= MAX_WORD_MODULUS
    ? inWords(sign, signOfC)
    : bigModulo(workedOut(sign, a, b, signOfC, c), big(modulus));
}
