/** Python's arithmetic across integers and floats. Divisors are never zero here. */
import { runtimeFault } from '../fault.js';
import type { Meter } from '../runtime/meter.js';
import { floatPower } from './float-power.js';
import {
  addIntegers,
  compareIntegers,
  floorDivideIntegers,
  moduloIntegers,
  multiplyIntegers,
  normalize,
  powerOfInteger,
  subtractIntegers,
  trueDivideIntegers,
} from './integers.js';
import { Float, type Int, type Value } from './value.js';

export type Numeric = Int | Float;
export type Arithmetic = (meter: Meter, a: Numeric, b: Numeric) => Numeric;

/** The value as a number, with booleans counting as 1 and 0. */
export function asNumeric(value: Value): Numeric | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Float) return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return undefined;
}

export function isZero(value: Numeric): boolean {
  return value instanceof Float ? value.value === 0 : value === 0;
}

export function toDouble(value: Numeric): number {
  if (typeof value === 'number') return value;
  if (value instanceof Float) return value.value;
  const converted = Number(value);
  if (!Number.isFinite(converted)) throw runtimeFault('math', 'Integer too large to convert to a float');
  return converted;
}

/** `value` is finite. */
export function truncate(value: number): Int {
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : normalize(BigInt(whole));
}

export const add: Arithmetic = (meter, a, b) =>
  a instanceof Float || b instanceof Float ? new Float(toDouble(a) + toDouble(b)) : addIntegers(meter, a, b);

export const subtract: Arithmetic = (meter, a, b) =>
  a instanceof Float || b instanceof Float
    ? new Float(toDouble(a) - toDouble(b))
    : subtractIntegers(meter, a, b);

export const multiply: Arithmetic = (meter, a, b) =>
  a instanceof Float || b instanceof Float
    ? new Float(toDouble(a) * toDouble(b))
    : multiplyIntegers(meter, a, b);

export const divide: Arithmetic = (meter, a, b) => {
  if (a instanceof Float || b instanceof Float) return new Float(toDouble(a) / toDouble(b));
  const quotient = trueDivideIntegers(meter, a, b);
  if (!Number.isFinite(quotient)) throw runtimeFault('math', 'Integer division result too large for a float');
  return new Float(quotient);
};

export const modulo: Arithmetic = (meter, a, b) => {
  if (!(a instanceof Float || b instanceof Float)) return moduloIntegers(meter, a, b);
  const divisor = toDouble(b);
  const remainder = toDouble(a) % divisor;
  if (remainder === 0) return new Float(divisor < 0 ? -0 : 0);
  return new Float(remainder < 0 !== divisor < 0 ? remainder + divisor : remainder);
};

export const floorDivide: Arithmetic = (meter, a, b) => {
  if (!(a instanceof Float || b instanceof Float)) return floorDivideIntegers(meter, a, b);
  const dividend = toDouble(a);
  const divisor = toDouble(b);
  // Going by the exact remainder agrees with `%`, where flooring a rounded quotient would not.
  const remainder = dividend % divisor;
  const borrow = remainder !== 0 && remainder < 0 !== divisor < 0 ? 1 : 0;
  const quotient = (dividend - remainder) / divisor - borrow;
  if (quotient === 0) return new Float(0 * (dividend / divisor));
  const floor = Math.floor(quotient);
  return new Float(quotient - floor > 0.5 ? floor + 1 : floor);
};

export const power: Arithmetic = (meter, a, b) => {
  if (!(a instanceof Float || b instanceof Float) && b >= 0) return powerOfInteger(meter, a, b);
  const base = toDouble(a);
  const exponent = toDouble(b);
  const finite = Number.isFinite(exponent);
  if (base === 0 && exponent < 0 && finite)
    throw runtimeFault('math', 'Zero cannot be raised to a negative power');
  if (base < 0 && Number.isFinite(base) && finite && !Number.isInteger(exponent)) {
    throw runtimeFault('math', 'A negative number cannot be raised to a fractional power');
  }
  return new Float(floatPower(base, exponent));
};

export function negate(meter: Meter, value: Numeric): Numeric {
  return value instanceof Float ? new Float(-value.value) : subtractIntegers(meter, 0, value);
}

export function absolute(meter: Meter, value: Numeric): Numeric {
  if (value instanceof Float) return new Float(Math.abs(value.value));
  return value < 0 ? negate(meter, value) : value;
}

/** Exact. Negative, zero or positive, and NaN if either side is. */
export function compareNumbers(meter: Meter, a: Numeric, b: Numeric): number {
  if (!(a instanceof Float || b instanceof Float)) return compareIntegers(meter, a, b);
  const left = a instanceof Float ? a.value : a;
  const right = b instanceof Float ? b.value : b;
  if (left < right) return -1;
  if (left > right) return 1;
  return left <= right ? 0 : NaN;
}
