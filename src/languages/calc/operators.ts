import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import { compareNumbers } from '../../engine/values/numbers.js';
import { isText, joinText } from '../../engine/values/text.js';
import { BOOLEAN, FLOAT, NOTHING, OTHER, TEXT } from '../../engine/values/types.js';
import { Float, type Value } from '../../engine/values/value.js';
import { equalityOperators, isTruthy, orderOperators } from '../shared/operations.js';
import { valuesHint } from '../shared/preview.js';
import { operatorTable, precedence } from '../shared/token-stream.js';
import { equals, PREVIEW, Tuple, typeName, writeValue } from './values.js';

function unsupported(a: Value, b: Value): Fault {
  const isMixed = (isText(a) && b instanceof Float) || (a instanceof Float && isText(b));
  const mend = isMixed ? 'Nothing converts by itself: a number has no quotes, and text has them' : undefined;
  return runtimeFault(
    'type',
    `unsupported binary operation between ${typeName(a)} and ${typeName(b)} types`,
    valuesHint([a, b], PREVIEW, mend),
  );
}

function arithmetic(compute: (a: number, b: number) => number): Operation {
  return {
    apply(_, a, b) {
      if (!(a instanceof Float && b instanceof Float)) throw unsupported(a, b);
      return new Float(compute(a.value, b.value));
    },
    result: FLOAT,
  };
}

const addFloats = arithmetic((a, b) => a + b);

const add: Operation = {
  apply: (machine, a, b) =>
    isText(a) && isText(b) ? joinText(machine, a, b) : addFloats.apply(machine, a, b, null),
  result: FLOAT | TEXT,
};

const divide = arithmetic((a, b) => {
  if (b === 0) throw runtimeFault('math', 'division by zero');
  return a / b;
});

const order = orderOperators(['Floats'], (machine, a, b) => {
  if (!(a instanceof Float && b instanceof Float)) throw unsupported(a, b);
  return compareNumbers(machine, a, b);
});

const negate: Operation = {
  apply(_, value) {
    if (value instanceof Float) return new Float(-value.value);
    throw runtimeFault(
      'type',
      `unsupported unary operation on ${typeName(value)} type`,
      valuesHint([value], PREVIEW),
    );
  },
  result: FLOAT,
};

const not: Operation = {
  apply: (_, value) => !isTruthy(value instanceof Tuple ? value.items : value),
  result: BOOLEAN,
};

export const BINARY = precedence(
  equalityOperators(equals),
  order,
  { '+': add, '-': arithmetic((a, b) => a - b) },
  { '*': arithmetic((a, b) => a * b), '/': divide },
);

export const PREFIX = operatorTable({ '-': negate, '!': not });

export const makeTuple: Operation = {
  name: 'tuple',
  apply: (_, items) => new Tuple(items as Value[]),
  result: OTHER,
};

export const print: Operation = {
  name: 'print',
  apply(machine, value) {
    writeValue(machine, machine.output, value);
    machine.output.write('\n');
    return null;
  },
  result: NOTHING,
  prints: true,
};
