/**
 * `(±a * b ± c) % m`, mostly without a BigInt for the product. Doubles give a remainder roughly, and 32-bit
 * arithmetic gives its low bits exactly. The two make the whole, as long as rounding has lost less than 2^31.
 * Unmetered.
 */
import { big, bigModulo } from './integers.js';
import type { Int } from './value.js';
import { fromHalves, HALF, highHalf, lowHalf } from './words.js';

/** Within these, one pass loses little enough, and the remainder is a safe integer. */
const MAX_DOUBLE_PRODUCT = 2 ** 80;
const MAX_DOUBLE_MODULUS = 2 ** 52;

/** A larger product is reduced for each digit of `b`, in this base. */
const DIGIT_BITS = 16;
const BASE = 2 ** DIGIT_BITS;

/** More than the error of a 62-bit integer as a double. */
const ROUNDING = 2 ** 12;

const WORD_BOUND = 2n ** 62n;
const MINUS_WORD_BOUND = -WORD_BOUND;

export function workedOut(sign: number, a: Int, b: Int, signOfC: number, c: Int): bigint {
  const product = sign > 0 ? big(a) * big(b) : -(big(a) * big(b));
  if (c === 0) return product;
  return signOfC > 0 ? product + big(c) : product - big(c);
}

/** The integer near `rough` that has these low bits, as nearly as a double can be. */
function mended(rough: number, lowBits: number): number {
  return rough + ((lowBits - (rough | 0)) | 0);
}

function inDoubles(a: number, b: number, c: number, modulus: number): number {
  const dividend = a * b + c;
  const quotient = Math.floor(dividend / modulus);
  const lowBits = Math.imul(a, b) + (c | 0) - Math.imul(quotient, modulus);
  const remainder = mended(dividend - quotient * modulus, lowBits);
  return remainder >= 0 && remainder < modulus
    ? remainder
    : remainder - Math.floor(remainder / modulus) * modulus;
}

function isWord(value: Int): boolean {
  return typeof value === 'number' || (value < WORD_BOUND && value > MINUS_WORD_BOUND);
}

function roughly(word: Int): number {
  return typeof word === 'number' ? word : highHalf(word) * HALF + (lowHalf(word) >>> 0);
}

/** By Horner's rule. Undefined if the remainder is so near to the modulus, or below 0, that it may be out of range. */
function inWords(sign: number, a: Int, b: Int, signOfC: number, c: Int, modulus: Int): Int | undefined {
  const factor = sign * roughly(a);
  const factorBits = Math.imul(sign, lowHalf(a));
  const divisor = roughly(modulus);
  const divisorBits = lowHalf(modulus);
  const high = highHalf(b);
  const low = lowHalf(b);

  let remainder = 0;
  let lowBits = 0;
  for (let place = high === 0 ? 1 : 3; place >= 0; place--) {
    const shifted = (place < 2 ? low : high) >> (place % 2 === 0 ? 0 : DIGIT_BITS);
    const digit = place === 3 ? shifted : shifted & (BASE - 1);
    let dividend = remainder * BASE + factor * digit;
    lowBits = ((lowBits << DIGIT_BITS) + Math.imul(factorBits, digit)) | 0;
    if (place === 0) {
      dividend += signOfC * roughly(c);
      lowBits = (lowBits + Math.imul(signOfC, lowHalf(c))) | 0;
    }
    const quotient = Math.floor(dividend / divisor);
    lowBits = (lowBits - Math.imul(quotient, divisorBits)) | 0;
    remainder = mended(dividend - quotient * divisor, lowBits);
  }

  if (remainder < 0 || remainder > divisor - ROUNDING) return undefined;
  if (remainder <= Number.MAX_SAFE_INTEGER) return remainder;
  return fromHalves(Math.round((remainder - (lowBits >>> 0)) / HALF), lowBits);
}

/** The signs are 1 or -1, and the modulus is not zero. */
export function remainderOfProduct(sign: number, a: Int, b: Int, signOfC: number, c: Int, modulus: Int): Int {
  const areSmall =
    typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof modulus === 'number';
  if (areSmall && modulus > 0 && modulus <= MAX_DOUBLE_MODULUS && Math.abs(a * b) <= MAX_DOUBLE_PRODUCT)
    return inDoubles(sign * a, b, signOfC * c, modulus);
  const areWords = isWord(modulus) && highHalf(modulus) >= 0 && isWord(a) && isWord(b) && isWord(c);
  return (
    (areWords ? inWords(sign, a, b, signOfC, c, modulus) : undefined) ??
    bigModulo(workedOut(sign, a, b, signOfC, c), big(modulus))
  );
}
