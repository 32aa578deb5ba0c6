import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { compareIntegers } from '../../engine/values/integers.js';
import { asNumeric, compareNumbers } from '../../engine/values/numbers.js';
import { compareTexts, isText } from '../../engine/values/text.js';
import { Float, isInt, type Value } from '../../engine/values/value.js';
import { firstDifference, type Structure } from '../shared/difference.js';
import { pythonLeavesEqual } from '../shared/operations.js';
import { type PreviewStyle, valuesHint } from '../shared/preview.js';

export function typeName(value: Value): string {
  if (isInt(value)) return 'int';
  if (value instanceof Float) return 'float';
  if (typeof value === 'boolean') return 'bool';
  if (isText(value)) return 'str';
  if (Array.isArray(value)) return 'list';
  return value === null ? 'nothing' : 'func';
}

const PREVIEW: PreviewStyle = {
  quote: "'",
  other(value) {
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    return value === null ? 'nothing' : 'a function';
  },
};

export const FLOAT_TO_INT = 'Convert it with int(x), or divide with div(a, b) in place of /';

const WHY_NOTHING =
  "'nothing' comes from input() once the input has ended, and from a function that returns no value";

/** Its hint shows the values that were refused. */
export function typeFault(message: string, values: Value[], mend?: string): Fault {
  return runtimeFault(
    'type',
    message,
    valuesHint(values, PREVIEW, values.includes(null) ? WHY_NOTHING : mend),
  );
}

/** Whether converting it is worth suggesting. */
export function readsAsNumber(value: Value): boolean {
  return typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value));
}

function mendFor(symbol: string, a: Value, b: Value): string | undefined {
  if (symbol === '+' && Array.isArray(a)) return 'Add an item to a list with push(items, x)';
  const text = [a, b].find(isText);
  if (text === undefined || [a, b].every((value) => asNumeric(value) === undefined)) return undefined;
  if (!readsAsNumber(text)) return symbol === '+' ? 'To join them, convert the other with str(x)' : undefined;
  return symbol === '+'
    ? 'Convert one: int(x) to add them, or str(x) to join them'
    : 'Convert the string with int(x) or float(x)';
}

export function invalidOperands(symbol: string, a: Value, b: Value): Fault {
  const message = `Invalid operand types for '${symbol}': ${typeName(a)} and ${typeName(b)}`;
  return typeFault(message, [a, b], symbol === 'in' ? undefined : mendFor(symbol, a, b));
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
