import type { Operation, Shortcut } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { addIntegers, multiplyIntegers } from '../../engine/values/integers.js';
import { joinLists } from '../../engine/values/lists.js';
import * as numbers from '../../engine/values/numbers.js';
import { isText, joinText } from '../../engine/values/text.js';
import { BOOLEAN, FLOAT, LIST, NEVER, overlaps, TEXT, type Type } from '../../engine/values/types.js';
import { isInt, type Value } from '../../engine/values/value.js';
import {
  arithmeticResult,
  dividing,
  equalityOperators,
  INTEGRAL,
  isTruthy,
  orderOperators,
} from '../shared/operations.js';
import { operatorTable, precedence } from '../shared/token-stream.js';
import { contains, repeat } from './sequences.js';
import { compare, equals, invalidOperands, typeFault, typeName } from './values.js';

export function arithmetic(symbol: string, compute: numbers.Arithmetic, shortcuts: Shortcut[]): Operation {
  return {
    apply(machine, a, b) {
      const left = numbers.asNumeric(a);
      const right = numbers.asNumeric(b);
      if (left === undefined || right === undefined) throw invalidOperands(symbol, a, b);
      return compute(machine, left, right);
    },
    result: arithmeticResult,
    shortcuts,
  };
}

/** The kinds of sequence in a type. Either form of string can turn into the other. */
function sequences(type: Type): Type {
  return (type & LIST) | (overlaps(type, TEXT) ? TEXT : NEVER);
}

const sum = arithmetic('+', numbers.add, []);
const product = arithmetic('*', numbers.multiply, []);

const add: Operation = {
  apply(machine, a, b) {
    if (isInt(a) && isInt(b)) return addIntegers(machine, a, b);
    if (isText(a) && isText(b)) return joinText(machine, a, b);
    if (Array.isArray(a) && Array.isArray(b)) return joinLists(machine, a, b);
    return sum.apply(machine, a, b, null);
  },
  result: (a, b) => arithmeticResult(a, b) | (sequences(a) & sequences(b)),
  shortcuts: ['addIntegers', 'addFloats', 'joinStrings'],
};

const multiply: Operation = {
  apply(machine, a, b) {
    if (isInt(a) && isInt(b)) return multiplyIntegers(machine, a, b);
    return repeat(machine, a, b) ?? repeat(machine, b, a) ?? product.apply(machine, a, b, null);
  },
  result: (a, b) =>
    arithmeticResult(a, b) |
    (overlaps(b, INTEGRAL) ? sequences(a) : NEVER) |
    (overlaps(a, INTEGRAL) ? sequences(b) : NEVER),
  shortcuts: ['multiplyIntegers', 'multiplyFloats'],
  repeatsLists: true,
};

function logic(compute: (a: boolean, b: boolean) => boolean, shortcut: Shortcut): Operation {
  return { apply: (_, a, b) => compute(isTruthy(a), isTruthy(b)), result: BOOLEAN, shortcuts: [shortcut] };
}

function identical(meter: Meter, a: Value, b: Value): boolean {
  return typeName(a) === typeName(b) && equals(meter, a, b);
}

export const BINARY = precedence(
  { '||': logic((a, b) => a || b, 'orTruths'), '^^': logic((a, b) => a !== b, 'notEqualBooleans') },
  { '&&': logic((a, b) => a && b, 'andTruths') },
  {
    ...equalityOperators(equals),
    '===': { apply: identical, result: BOOLEAN, shortcuts: ['equalIntegers'] },
    '!==': {
      apply: (machine, a, b) => !identical(machine, a, b),
      result: BOOLEAN,
      shortcuts: ['notEqualIntegers'],
    },
  },
  { ...orderOperators(['Integers', 'Floats', 'Strings'], compare), in: contains },
  { '+': add, '-': arithmetic('-', numbers.subtract, ['subtractIntegers', 'subtractFloats']) },
  {
    '*': multiply,
    '/': { ...arithmetic('/', dividing(numbers.divide), ['divideIntegers', 'divideFloats']), result: FLOAT },
    '%': arithmetic('%', dividing(numbers.modulo), ['moduloIntegers', 'moduloFloats']),
  },
);

function sign(symbol: string, compute: typeof numbers.negate, shortcuts: Shortcut[]): Operation {
  return {
    apply(machine, value) {
      const number = numbers.asNumeric(value);
      if (number === undefined)
        throw typeFault(`Invalid operand type for '${symbol}': ${typeName(value)}`, [value]);
      return compute(machine, number);
    },
    result: (type) => arithmeticResult(type, type),
    shortcuts,
  };
}

export const PREFIX = operatorTable({
  '!': { apply: (_, value) => !isTruthy(value), result: BOOLEAN, shortcuts: ['notTruths'] },
  '-': sign('-', numbers.negate, ['negateIntegers', 'negateFloats']),
  '+': sign('+', numbers.absolute, []),
});

export const POSTFIX = operatorTable({
  '++': arithmetic('++', numbers.add, ['addIntegers', 'addFloats']),
  '--': arithmetic('--', numbers.subtract, ['subtractIntegers', 'subtractFloats']),
});
