/** Parts that the languages build their operators from. */
import { runtimeFault } from '../../engine/fault.js';
import type { Comparison, Operation, OperationContext } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { applyFree, type Node } from '../../engine/tree.js';
import { asNumeric, compareNumbers, isZero, type Numeric } from '../../engine/values/numbers.js';
import { isText, textsEqual } from '../../engine/values/text.js';
import { BOOLEAN, FLOAT, INT, NEVER, NOTHING, overlaps, TEXT, type Type } from '../../engine/values/types.js';
import { Float, type Value } from '../../engine/values/value.js';

type Order = Exclude<Comparison, 'equal' | 'notEqual'>;

const ORDER_SYMBOLS: Record<Order, string> = {
  less: '<',
  lessOrEqual: '<=',
  greater: '>',
  greaterOrEqual: '>=',
};

/** Each takes the sign of a comparison, and is false for NaN. */
const ORDER_TESTS: Record<Order, (sign: number) => boolean> = {
  less: (sign) => sign < 0,
  lessOrEqual: (sign) => sign <= 0,
  greater: (sign) => sign > 0,
  greaterOrEqual: (sign) => sign >= 0,
};

type Kind = 'Integers' | 'Floats' | 'Strings';

/** `< <= > >=` by symbol. `kinds` are the operands on which they are the usual comparisons. */
export function orderOperators(
  kinds: Kind[],
  compare: (machine: OperationContext, a: Value, b: Value, symbol: string) => number,
): Record<string, Operation> {
  const entries = (Object.keys(ORDER_SYMBOLS) as Order[]).map((order): [string, Operation] => {
    const symbol = ORDER_SYMBOLS[order];
    const holds = ORDER_TESTS[order];
    return [
      symbol,
      {
        apply: (machine, a, b) => holds(compare(machine, a, b, symbol)),
        result: BOOLEAN,
        shortcuts: kinds.map((kind) => `${order}${kind}` as const),
      },
    ];
  });
  return Object.fromEntries(entries);
}

/** `==` and `!=`, for a language in which integers, floats, strings and booleans compare as in Python. */
export function equalityOperators(
  equals: (machine: OperationContext, a: Value, b: Value) => boolean,
): Record<'==' | '!=', Operation> {
  const kinds = ['Integers', 'Floats', 'Strings', 'Booleans'] as const;
  return {
    '==': {
      apply: equals,
      result: BOOLEAN,
      shortcuts: ['equalNothing', ...kinds.map((kind) => `equal${kind}` as const)],
    },
    '!=': {
      apply: (machine, a, b) => !equals(machine, a, b),
      result: BOOLEAN,
      shortcuts: kinds.map((kind) => `notEqual${kind}` as const),
    },
  };
}

/** Python's `==` on values without parts: numbers by value, strings by content, the rest by identity. */
export function pythonLeavesEqual(meter: Meter, a: Value, b: Value): boolean {
  if (isText(a) && isText(b)) return textsEqual(meter, a, b);
  const left = asNumeric(a);
  const right = asNumeric(b);
  return left === undefined || right === undefined ? a === b : compareNumbers(meter, left, right) === 0;
}

/** Python's rule. A tracked string is never empty. */
export function isTruthy(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Float ? value.value !== 0 : true;
}

const truthiness: Operation = {
  name: 'truth',
  apply: (_, value) => isTruthy(value),
  result: BOOLEAN,
  shortcuts: ['truthiness'],
};

/** The test of a branch or loop, in a language where any value can be one. */
export function condition(node: Node): Node {
  const isBoolean = node.kind === 'apply' && node.operation.result === BOOLEAN;
  return isBoolean ? node : applyFree(truthiness, [node], node.at);
}

/** Adds the check for a zero divisor. */
export function dividing<Operand extends Numeric>(
  compute: (meter: Meter, a: Operand, b: Operand) => Operand,
): typeof compute {
  return (meter, a, b) => {
    if (isZero(b)) throw runtimeFault('math', 'Division by zero');
    return compute(meter, a, b);
  };
}

/** The next line of stdin, or nothing at its end. */
export const readLine: Operation = {
  apply: (machine) => machine.input.readText(machine),
  result: TEXT | NOTHING,
};

export const INTEGRAL: Type = INT | BOOLEAN;

/** The result of arithmetic, where booleans count as integers and a float on either side gives a float. */
export function arithmeticResult(a: Type, b: Type): Type {
  const numeric = INTEGRAL | FLOAT;
  if (!overlaps(a, numeric) || !overlaps(b, numeric)) return NEVER;
  const integer = overlaps(a, INTEGRAL) && overlaps(b, INTEGRAL) ? INT : NEVER;
  return integer | ((a | b) & FLOAT);
}
