import type { Variable } from '../ir.js';
import * as types from '../values/types.js';
import { FLOAT, isWithin, overlaps, type Type } from '../values/types.js';
import { Code, commas, js } from './code.js';

/** Code for a value. One that is surely a float is a bare double; any other is as the interpreter has it. */
export interface Operand {
  code: Code;
  type: Type;
  /** The code is a name or a number, so it can be repeated freely. */
  isAtom?: boolean;
  /** Its value, if it is a constant small integer. */
  integer?: number | undefined;
}

export function nameOf(variable: Variable): Code {
  return js`v${variable.id}`;
}

/** Evaluates `setup` as a statement, if there is any. */
export function prepared(setup: Code[]): Code {
  return setup.length === 0 ? js`` : js`${commas(setup)};`;
}

/** Evaluates `setup` first. */
export function after(setup: Code[], value: Code): Code {
  return js`(${commas([...setup, value])})`;
}

/** The operand's code in the form that `type` is kept in. The value must be of that type by then. */
export function convert(operand: Operand, type: Type): Code {
  if ((operand.type === FLOAT) === (type === FLOAT)) return operand.code;
  return type === FLOAT ? js`(${operand.code}).value` : js`new Float(${operand.code})`;
}

export function boxed(operand: Operand): Code {
  return convert(operand, types.ANY);
}

/** V8 makes this one check of the value's shape, where `instanceof` walks its prototypes. */
function isInstance(value: Operand, constructor: Code): Code {
  const test = js`(${value.code}).constructor === ${constructor}`;
  return overlaps(value.type, types.NOTHING) ? js`(${value.code} !== null && ${test})` : test;
}

export function isClosure(value: Operand): Code {
  return isInstance({ code: boxed(value), type: value.type }, js`Closure`);
}

/** Likeliest first. */
const TESTS: [Type, (value: Operand) => Code][] = [
  [types.SMALL_INT, ({ code }) => js`typeof ${code} === 'number'`],
  [types.ARRAY, (value) => isInstance(value, js`Array`)],
  [types.TABLE, (value) => isInstance(value, js`Table`)],
  [types.FLOAT, (value) => isInstance(value, js`Float`)],
  [types.SHORT_TEXT, ({ code }) => js`typeof ${code} === 'string'`],
  [types.BOOLEAN, ({ code }) => js`typeof ${code} === 'boolean'`],
  [types.BIG_INT, ({ code }) => js`typeof ${code} === 'bigint'`],
  [types.TRACKED_TEXT, (value) => isInstance(value, js`TrackedText`)],
  [types.PAIR, (value) => isInstance(value, js`Pair`)],
  [types.NUMERIC_TEXT, (value) => isInstance(value, js`NumericText`)],
  [types.NOTHING, ({ code }) => js`${code} === null`],
  [types.OTHER, ({ code }) => js`typeOf(${code}) === ${types.OTHER}`],
];

/** Tests that an atom is of a type. Undefined where that is known already. */
export function typeTest(atom: Operand, type: Type): Code | undefined {
  if (isWithin(atom.type, type)) return undefined;
  const tests = TESTS.filter(([each]) => overlaps(each, type & atom.type)).map(([, test]) => test(atom));
  return tests.length === 0 ? js`false` : js`(${Code.join(tests, js` || `)})`;
}
