/**
 * V8's `**` can be off in the last bit where Python's is not: it makes 10 ** -4 into 0.00009999999999999999.
 * So whole powers are worked out with twice the precision, and rounded once.
 */

/** A number as the sum of a double and that double's error. */
type Wide = [value: number, error: number];

/** Splits a double into halves whose products are exact (Dekker's method). */
const SPLITTER = 2 ** 27 + 1;

/** Within this, neither the splitting nor the error term leaves the range of doubles. */
const SAFE_MAGNITUDE = 1e280;

function multiplyWide([a, aError]: Wide, [b, bError]: Wide): Wide {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  const product = a * b;
  const error =
    aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow + (a * bError + aError * b);
  const value = product + error;
  return [value, error - (value - product)];
}

function wholePower(base: number, exponent: number): number {
  let result: Wide = [1, 0];
  let square: Wide = [base, 0];
  for (let rest = Math.abs(exponent); rest > 0; rest >>>= 1) {
    if (rest % 2 === 1) result = multiplyWide(result, square);
    if (rest > 1) square = multiplyWide(square, square);
  }
  if (exponent >= 0) return result[0];
  const estimate = 1 / result[0];
  const [nearOne, error] = multiplyWide(result, [estimate, 0]);
  return estimate + estimate * (1 - nearOne - error);
}

export function floatPower(base: number, exponent: number): number {
  // JavaScript gives NaN for these.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const rough = base ** exponent;
  const isSafe = Math.abs(rough) < SAFE_MAGNITUDE && Math.abs(rough) > 1 / SAFE_MAGNITUDE;
  return isSafe && exponent === (exponent | 0) ? wholePower(base, exponent) : rough;
}
