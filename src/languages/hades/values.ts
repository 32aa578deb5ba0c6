import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { compareIntegers } from '../../engine/values/integers.js';
import { asNumeric, compareNumbers } from '../../engine/values/numbers.js';
import { compareTexts, isText } from '../../engine/values/text.js';
import { Float, isInt, type Value } from '../../engine/values/value.js';
import { firstDifference, type Structure } from '../shared/difference.js';
import { pythonLeavesEqual } from '../shared/operations.js';

export function typeName(value: Value): string {
  if (isInt(value)) return 'int';
  if (value instanceof Float) return 'float';
  if (typeof value === 'boolean') return 'bool';
  if (isText(value)) return 'str';
  if (Array.isArray(value)) return 'list';
  return value === null ? 'nothing' : 'func';
}

export function invalidOperands(symbol: string, a: Value, b: Value): Fault {
  return runtimeFault('type', `Invalid operand types for '${symbol}': ${typeName(a)} and ${typeName(b)}`);
}

const structure: Structure = {
  partsOf: (a, b) => (Array.isArray(a) && Array.isArray(b) ? [a, b] : undefined),
  leavesEqual: pythonLeavesEqual,
};

export function equals(meter: Meter, a: Value, b: Value): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  if (isInt(a) && isInt(b)) return compareIntegers(meter, a, b) === 0;
  if (!Array.isArray(a) || !Array.isArray(b)) return pythonLeavesEqual(meter, a, b);
  return a.length === b.length && firstDifference(meter, a, b, structure) === undefined;
}

/** Negative, zero or positive, and NaN if there is no order. Lists go by their first items that differ. */
export function compare(meter: Meter, a: Value, b: Value, symbol: string): number {
  const left = asNumeric(a);
  const right = asNumeric(b);
  if (left !== undefined && right !== undefined) return compareNumbers(meter, left, right);
  if (isText(a) && isText(b)) return compareTexts(meter, a, b);
  if (!Array.isArray(a) || !Array.isArray(b)) throw invalidOperands(symbol, a, b);
  const difference = firstDifference(meter, a, b, structure);
  return difference ? compare(meter, ...difference, symbol) : 0;
}
