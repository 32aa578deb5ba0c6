/** Python's integers. Divisors are never zero here: each language has its own words for that. */
import * as costs from '../costs.js';
import { BITS_PER_BLOCK, BYTES_PER_STEP, DIGITS_PER_BLOCK } from '../costs.js';
import type { Meter } from '../runtime/meter.js';
import { bitLength, blocksOf, blocksOfShorter, MAX_BITS } from './big-size.js';
import type { Int } from './value.js';
import { highHalf, loadNumber, words } from './words.js';

const MAX_SMALL = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SMALL = -MAX_SMALL;

/** Under V8's own limit, because `blocksOf` may fall a fifth short. */
const MAX_BLOCKS = (0.75 * MAX_BITS) / BITS_PER_BLOCK;

const MAX_SMALL_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);

/** The high half of a safe integer is within this. */
const SMALL_HIGH_HALF = 2 ** 21;

export function normalize(value: bigint): Int {
  // Comparing BigInts is slow, and the bits of most large ones show that there is no need.
  words[0] = value;
  if (Math.abs(highHalf(0)) > SMALL_HIGH_HALF) return value;
  return value <= MAX_SMALL && value >= MIN_SMALL ? Number(value) : value;
}

export function big(value: Int): bigint {
  if (typeof value === 'bigint') return value;
  loadNumber(0, value);
  return words[0];
}

function isSmall(value: number): boolean {
  return value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER;
}

function pay(meter: Meter, resultBlocks: number, steps: number): void {
  if (steps === 0) return;
  meter.reserve(resultBlocks > MAX_BLOCKS ? Infinity : resultBlocks * BYTES_PER_STEP);
  meter.charge(steps);
}

/** For a result that is about as long as the longer operand, at most. */
function payByLonger(meter: Meter, a: Int, b: Int, cost: (a: number, b: number) => number): void {
  const left = blocksOf(a);
  const right = blocksOf(b);
  if (left + right > 0) pay(meter, Math.max(left, right), cost(left, right));
}

export function addIntegers(meter: Meter, a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSmall(a + b)) return a + b;
  payByLonger(meter, a, b, costs.stepsToAdd);
  return normalize(big(a) + big(b));
}

export function subtractIntegers(meter: Meter, a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSmall(a - b)) return a - b;
  payByLonger(meter, a, b, costs.stepsToAdd);
  return normalize(big(a) - big(b));
}

export function multiplyIntegers(meter: Meter, a: Int, b: Int): Int {
  // Adding zero turns -0 into 0.
  if (typeof a === 'number' && typeof b === 'number' && isSmall(a * b)) return a * b + 0;
  const left = blocksOf(a);
  const right = blocksOf(b);
  pay(meter, left + right, costs.stepsToMultiply(left, right));
  return normalize(big(a) * big(b));
}

export function floorDivideIntegers(meter: Meter, a: Int, b: Int): Int {
  // Below 2^53 a quotient is never rounded up to the next integer.
  if (typeof a === 'number' && typeof b === 'number') return Math.floor(a / b) + 0;
  payByLonger(meter, a, b, costs.stepsToDivide);
  const dividend = big(a);
  const divisor = big(b);
  const quotient = dividend / divisor;
  const roundedUp = dividend < 0n !== divisor < 0n && quotient * divisor !== dividend;
  return normalize(roundedUp ? quotient - 1n : quotient);
}

export function moduloIntegers(meter: Meter, a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a >= 0 && b > 0) return a - Math.floor(a / b) * b;
    const remainder = a % b;
    return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
  }
  payByLonger(meter, a, b, costs.stepsToDivide);
  return bigModulo(big(a), big(b));
}

/** The modulus of a 64-bit hash or random number. V8 would divide by it as by any integer of two words. */
const WORD_MODULUS = 2n ** 64n;

/** Unmetered. */
export function bigModulo(dividend: bigint, divisor: bigint): Int {
  if (divisor === WORD_MODULUS) return normalize(BigInt.asUintN(64, dividend));
  const remainder = dividend % divisor;
  const hasWrongSign = divisor > 0n ? remainder < 0n : remainder > 0n;
  return normalize(hasWrongSign ? remainder + divisor : remainder);
}

/** Negative, zero or positive. */
export function compareIntegers(meter: Meter, a: Int, b: Int): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -compareIntegers(meter, b, a);
  // A big integer is beyond every small one, and V8 is slow to compare the two kinds.
  if (typeof b === 'number') return a < 0n ? -1 : 1;
  meter.charge(costs.stepsToCompare(blocksOfShorter(a, b)));
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function magnitudeOf(value: Int): bigint {
  return BigInt(value < 0 ? -value : value);
}

/** `exponent` is not negative. */
export function powerOfInteger(meter: Meter, base: Int, exponent: Int): Int {
  if (exponent === 0 || base === 1) return 1;
  if (base === 0) return 0;
  if (base === -1) return (BigInt(exponent) & 1n) === 0n ? 1 : -1;
  const blocks = Math.floor((bitLength(magnitudeOf(base) - 1n) * Number(exponent)) / BITS_PER_BLOCK);
  pay(meter, blocks, costs.stepsToRaise(blocks));
  return normalize(BigInt(base) ** BigInt(exponent));
}

const FLOAT_BITS = 53;
const LEAST_FLOAT_EXPONENT = -1074;

/** The correctly rounded quotient, or an infinity if no float holds it. */
export function trueDivideIntegers(meter: Meter, a: Int, b: Int): number {
  if (typeof a === 'number' && typeof b === 'number') return a / b;
  const dividend = blocksOf(a);
  const divisor = blocksOf(b);
  pay(meter, dividend + divisor, costs.stepsToDivideToFloat(dividend, divisor));
  const sign = a < 0 !== b < 0 ? -1 : 1;
  return a === 0 ? sign * 0 : sign * roundedQuotient(magnitudeOf(a), magnitudeOf(b));
}

function roundedQuotient(a: bigint, b: bigint): number {
  const scaled = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [a << BigInt(-exponent), b] : [a, b << BigInt(exponent)];

  // The quotient lies in [2^(magnitude - 1), 2^magnitude).
  const estimate = bitLength(a) - bitLength(b);
  const [top, bottom] = scaled(estimate);
  const magnitude = top >= bottom ? estimate + 1 : estimate;

  const exponent = Math.max(magnitude - FLOAT_BITS, LEAST_FLOAT_EXPONENT);
  const [dividend, divisor] = scaled(exponent);
  const quotient = dividend / divisor;
  const twiceRest = 2n * (dividend - quotient * divisor);
  const roundsUp = twiceRest > divisor || (twiceRest === divisor && (quotient & 1n) === 1n);
  return Number(roundsUp ? quotient + 1n : quotient) * 2 ** exponent;
}

export function integerText(meter: Meter, value: Int): string {
  if (typeof value === 'number') return String(value);
  const blocks = blocksOf(value);
  meter.reserve(blocks * DIGITS_PER_BLOCK);
  meter.charge(costs.stepsForDecimal(blocks));
  return value.toString();
}

/** `digits` is an optional sign and decimal digits. Unmetered, so for literals only. */
export function integerLiteral(digits: string): Int {
  return digits.length <= MAX_SMALL_DIGITS ? Number(digits) + 0 : normalize(BigInt(digits));
}

/** The usual case of reading an integer, which costs no steps: a few digits, perhaps after a minus. */
export function plainInteger(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > MAX_SMALL_DIGITS) return undefined;
  const isNegative = length > 1 && text.charCodeAt(0) === MINUS;
  let magnitude = 0;
  for (let index = isNegative ? 1 : 0; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    magnitude = magnitude * 10 + digit;
  }
  return isNegative ? 0 - magnitude : magnitude;
}

export function parseInteger(meter: Meter, digits: string): Int {
  const blocks = Math.floor(digits.length / DIGITS_PER_BLOCK);
  pay(meter, blocks, costs.stepsForDecimal(blocks));
  return integerLiteral(digits);
}
