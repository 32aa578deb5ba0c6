import { type Fault, runtimeFault } from '../../engine/fault.js';
import {
  Builtin,
  type Guard,
  type Operation,
  type Shortcut,
  type OperationContext,
} from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import * as integers from '../../engine/values/integers.js';
import { isText, scanText } from '../../engine/values/text.js';
import { BOOLEAN, INT, NOTHING, PAIR } from '../../engine/values/types.js';
import { type Int, isInt, Pair, type Value } from '../../engine/values/value.js';
import { clip } from '../../run/source-text.js';
import { dividing, orderOperators, readLine } from '../shared/operations.js';
import { valuesHint } from '../shared/preview.js';
import { integerDigits } from './lexer.js';
import { equals, PREVIEW, typeName, writeValue } from './values.js';

type IntegerArithmetic = (meter: Meter, a: Int, b: Int) => Int;

function wrongTypes(name: string, wanted: string, ...given: Value[]): Fault {
  return runtimeFault(
    'type',
    `${name} takes ${wanted}, but got ${given.map(typeName).join(' and ')}`,
    valuesHint(given, PREVIEW),
  );
}

function arithmetic(name: string, compute: IntegerArithmetic, shortcut: Shortcut): Builtin {
  const apply: Operation['apply'] = (machine, a, b) => {
    if (!isInt(a) || !isInt(b)) throw wrongTypes(name, 'two integers', a, b);
    return compute(machine, a, b);
  };
  return new Builtin(name, { 2: { apply, result: INT, shortcuts: [shortcut] } });
}

function logic(name: string, compute: (a: boolean, b: boolean) => boolean, shortcut: Shortcut): Builtin {
  const apply: Operation['apply'] = (_, a, b) => {
    if (typeof a !== 'boolean' || typeof b !== 'boolean') throw wrongTypes(name, 'two booleans', a, b);
    return compute(a, b);
  };
  return new Builtin(name, { 2: { apply, result: BOOLEAN, shortcuts: [shortcut] } });
}

const order = orderOperators(['Integers'], (machine, a, b, symbol) => {
  if (!isInt(a) || !isInt(b)) throw wrongTypes(symbol, 'two integers', a, b);
  return integers.compareIntegers(machine, a, b);
});

const not: Operation = {
  apply(_, value) {
    if (typeof value !== 'boolean') throw wrongTypes('!', 'a boolean', value);
    return !value;
  },
  result: BOOLEAN,
  shortcuts: ['notBooleans'],
};

const equal: Operation = {
  apply: equals,
  result: BOOLEAN,
  shortcuts: ['equalNothing', 'equalIntegers', 'equalStrings', 'equalBooleans'],
};

const list: Operation = {
  apply: (_, items) => (items as Value[]).reduceRight<Value>((rest, first) => new Pair(first, rest), null),
  result: PAIR | NOTHING,
};

function selector(name: 'first' | 'rest'): Builtin {
  const apply: Operation['apply'] = (_, value) => {
    if (value !== null && !(value instanceof Pair)) throw wrongTypes(name, 'a list', value);
    return value && value[name];
  };
  return new Builtin(name, { 1: { apply, shortcuts: [`${name}Pairs`] } });
}

const CORE_FUNCTIONS = [
  arithmetic('+', integers.addIntegers, 'addIntegers'),
  arithmetic('-', integers.subtractIntegers, 'subtractIntegers'),
  arithmetic('*', integers.multiplyIntegers, 'multiplyIntegers'),
  arithmetic('/', dividing(integers.floorDivideIntegers), 'floorDivideIntegers'),
  arithmetic('%', dividing(integers.moduloIntegers), 'moduloIntegers'),
  ...Object.entries(order).map(([name, operation]) => new Builtin(name, { 2: operation })),
  logic('&', (a, b) => a && b, 'andBooleans'),
  logic('|', (a, b) => a || b, 'orBooleans'),
  new Builtin('!', { 1: not }),
  new Builtin('=', { 2: equal }),
  new Builtin('list', { any: list }),
  new Builtin('prepend', {
    2: { apply: (_, first, rest) => new Pair(first, rest), result: PAIR, shortcuts: ['makePairs'] },
  }),
  selector('first'),
  selector('rest'),
];

function writeLine(machine: OperationContext, value: Value): null {
  if (typeof value === 'number') machine.output.writeInteger(value);
  else writeValue(machine, machine.output, value);
  machine.output.write('\n');
  return null;
}

const readInt: Operation = {
  apply(machine) {
    const word = machine.input.readWord(machine);
    if (word === null) return null;
    const plain = integers.plainInteger(word);
    if (plain !== undefined) return plain;
    const digits = integerDigits(word);
    if (digits === undefined)
      throw runtimeFault('type', `read-int found "${clip(word, 40)}", which is not an integer`);
    return integers.parseInteger(machine, digits);
  },
  result: INT | NOTHING,
};

const print: Operation = {
  apply(machine, value) {
    if (!isText(value)) return writeLine(machine, value);
    machine.output.write(scanText(machine, value));
    machine.output.write('\n');
    return null;
  },
  result: NOTHING,
  prints: true,
};

const ADDITIONS = [
  new Builtin('read-line', { 0: readLine }),
  new Builtin('read-int', { 0: readInt }),
  new Builtin('print', { 1: print }),
];

function byName(builtins: Builtin[]): [string, Value][] {
  return builtins.map((builtin) => [builtin.name, builtin]);
}

const CORE = new Map<string, Value>([
  ...byName(CORE_FUNCTIONS),
  ['true', true],
  ['false', false],
  ['nil', null],
]);

export const RESERVED: ReadonlySet<string> = new Set(CORE.keys());
export const PREDEFINED: ReadonlyMap<string, Value> = new Map([...CORE, ...byName(ADDITIONS)]);

export const booleanTest: Guard = {
  accepts: BOOLEAN,
  fault: (value) =>
    runtimeFault(
      'type',
      `The test of an if must be a boolean, but got ${typeName(value)}`,
      valuesHint([value], PREVIEW, 'Make a test with =, < or >'),
    ),
};

/** Prints the program's value, unless that is `nil` and the program has printed. */
export const showResult: Operation = {
  name: 'show',
  apply: (machine, value) => (value === null && !machine.output.isEmpty ? null : writeLine(machine, value)),
  result: NOTHING,
  prints: true,
};
