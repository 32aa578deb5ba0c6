import { Builtin, type Operation } from '../../engine/operation.js';
import { itemAt } from '../../engine/values/lists.js';
import { floorDivide, power } from '../../engine/values/numbers.js';
import { FLOAT, NOTHING, TEXT } from '../../engine/values/types.js';
import type { Value } from '../../engine/values/value.js';
import { arithmeticResult, dividing, readLine } from '../shared/operations.js';
import { toFloat, toInteger, toText } from './conversions.js';
import { arithmetic } from './operators.js';
import { writeValue } from './printing.js';
import { length, pop, push } from './sequences.js';
import { splitFields, splitWords } from './splitting.js';
import { typeName } from './values.js';

const print: Operation = {
  apply(machine, items) {
    const { output } = machine;
    const values = items as Value[];
    for (let position = 0; position < values.length; position++) {
      const item = itemAt(values, position) ?? null;
      if (typeof item === 'number') output.writeInteger(item);
      else writeValue(machine, output, item);
    }
    output.write('\n');
    return null;
  },
  result: NOTHING,
  prints: true,
};

/** How a REPL shows the value of an expression. */
export const echo: Operation = {
  name: 'echo',
  apply: (machine, value) => (value === null ? null : print.apply(machine, [value], null, null)),
  prints: true,
};

function byName(...builtins: Builtin[]): ReadonlyMap<string, Builtin> {
  return new Map(builtins.map((builtin) => [builtin.name, builtin]));
}

/** In a call, these win over any name of the program. */
export const FIXED_BUILTINS = byName(
  new Builtin('print', { any: print }),
  new Builtin('type', { 1: { apply: (_, value) => typeName(value), result: TEXT } }),
  new Builtin('len', { 1: length }),
  new Builtin('int', { 1: toInteger }),
  new Builtin('float', { 1: toFloat }),
  new Builtin('str', { 1: toText }),
);

/** A program may declare these names for itself. */
export const ADDITIONS = byName(
  new Builtin('input', { 0: readLine }),
  new Builtin('split', { 1: splitWords, 2: splitFields }),
  new Builtin('push', { 2: push }),
  new Builtin('pop', { 1: pop }),
  new Builtin('div', { 2: arithmetic('div', dividing(floorDivide), ['floorDivideIntegers']) }),
  // A negative exponent makes a float of two integers.
  new Builtin('pow', {
    2: { ...arithmetic('pow', power, []), result: (a, b) => arithmeticResult(a, b) | FLOAT },
  }),
);
