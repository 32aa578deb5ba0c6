import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Operation, Shortcut } from '../../engine/operation.js';
import * as numbers from '../../engine/values/numbers.js';
import { compareTexts, isText, joinText, scanText, textOf } from '../../engine/values/text.js';
import {
  FLOAT,
  INT,
  NEVER,
  NOTHING,
  NUMERIC_TEXT,
  overlaps,
  TEXT,
  type Type,
} from '../../engine/values/types.js';
import { Float, type Value } from '../../engine/values/value.js';
import {
  arithmeticResult,
  dividing,
  equalityOperators,
  orderOperators,
  pythonLeavesEqual,
} from '../shared/operations.js';
import { valuesHint } from '../shared/preview.js';
import { type OperatorTable, operatorTable, type Precedence, precedence } from '../shared/token-stream.js';
import type { Dialect } from './dialects.js';
import { beside, lineValue, notNumbersHint, numberOf, PREVIEW, printedForm } from './values.js';

export interface Operators {
  binary: Precedence;
  prefix: OperatorTable;
  print: Operation;
  input: Operation;
}

function needsNumbers(symbol: string, a: Value, b: Value): Fault {
  return runtimeFault('type', `Operator '${symbol}' requires numeric operands`, notNumbersHint(a, b));
}

/** A line of input can count as either kind of number. */
function counted(type: Type): Type {
  return overlaps(type, NUMERIC_TEXT) ? type | INT | FLOAT : type;
}

function numericResult(a: Type, b: Type): Type {
  return arithmeticResult(counted(a), counted(b));
}

function arithmetic(symbol: string, compute: numbers.Arithmetic, shortcuts: Shortcut[]): Operation {
  return {
    apply(machine, a, b) {
      const left = numberOf(a);
      const right = numberOf(b);
      if (left === undefined || right === undefined) throw needsNumbers(symbol, a, b);
      return compute(machine, left, right);
    },
    result: numericResult,
    shortcuts,
  };
}

function plus(dialect: Dialect): Operation {
  const sum = arithmetic('+', numbers.add, []);
  return {
    apply(machine, a, b) {
      if (!isText(a) && !isText(b)) return sum.apply(machine, a, b, null);
      return joinText(machine, printedForm(machine, dialect, a), printedForm(machine, dialect, b));
    },
    result: (a, b) => numericResult(a, b) | (overlaps(a | b, TEXT) ? TEXT : NEVER),
    shortcuts: ['addIntegers', 'addFloats', 'joinStrings'],
  };
}

function modulo({ allowsFloatModulo }: Dialect): numbers.Arithmetic {
  return (meter, a, b) => {
    if (!allowsFloatModulo && (a instanceof Float || b instanceof Float)) {
      throw runtimeFault('type', 'Modulo operator requires integer operands', valuesHint([a, b], PREVIEW));
    }
    if (numbers.isZero(b)) throw runtimeFault('math', 'Modulo by zero');
    return numbers.modulo(meter, a, b);
  };
}

function order({ ordersStrings }: Dialect): Record<string, Operation> {
  return orderOperators(['Integers', 'Floats'], (machine, a, b, symbol) => {
    const left = numberOf(a);
    const right = numberOf(b);
    if (left !== undefined && right !== undefined) return numbers.compareNumbers(machine, left, right);
    const [first, second] = [beside(a, b), beside(b, a)];
    if (ordersStrings && isText(first) && isText(second)) return compareTexts(machine, first, second);
    throw needsNumbers(symbol, a, b);
  });
}

const negate: Operation = {
  apply(machine, value) {
    const number = numberOf(value);
    if (number === undefined)
      throw runtimeFault('type', 'Unary minus requires numeric operand', notNumbersHint(value));
    return numbers.negate(machine, number);
  },
  result: (type) => numericResult(type, type),
  shortcuts: ['negateIntegers', 'negateFloats'],
};

function print(dialect: Dialect): Operation {
  return {
    name: 'print',
    apply(machine, value) {
      const { output } = machine;
      if (typeof value === 'number') output.writeInteger(value);
      else output.write(scanText(machine, printedForm(machine, dialect, value)));
      output.write('\n');
      return null;
    },
    result: NOTHING,
    prints: true,
  };
}

function input({ smartInput }: Dialect): Operation {
  return {
    name: 'input',
    apply(machine) {
      const line = machine.input.readLine(machine);
      if (smartInput) return line === null ? null : lineValue(machine, line);
      if (line === null) throw runtimeFault('type', 'No more input to read');
      return textOf(line);
    },
    result: smartInput ? TEXT | NUMERIC_TEXT | NOTHING : TEXT,
  };
}

export function operatorsOf(dialect: Dialect): Operators {
  const binary = precedence(
    equalityOperators((machine, a, b) => pythonLeavesEqual(machine, beside(a, b), beside(b, a))),
    order(dialect),
    { '+': plus(dialect), '-': arithmetic('-', numbers.subtract, ['subtractIntegers', 'subtractFloats']) },
    {
      '*': arithmetic('*', numbers.multiply, ['multiplyIntegers', 'multiplyFloats']),
      '/': {
        ...arithmetic('/', dividing(numbers.divide), ['divideIntegers', 'divideFloats']),
        result: FLOAT,
      },
      '%': arithmetic('%', modulo(dialect), [
        'moduloIntegers',
        ...(dialect.allowsFloatModulo ? ['moduloFloats' as const] : []),
      ]),
    },
  );
  return { binary, prefix: operatorTable({ '-': negate }), print: print(dialect), input: input(dialect) };
}
