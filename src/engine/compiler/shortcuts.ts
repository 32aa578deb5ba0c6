/** The cases of operations that are written in place. Each must agree with the operation's `apply`. */
import { MAX_SHORT_TEXT } from '../costs.js';
import type { Comparison, Shortcut } from '../operation.js';
import { MAX_LIST_LENGTH } from '../values/lists.js';
import {
  ANY,
  ARRAY,
  BOOLEAN,
  FLOAT,
  isWithin,
  NOTHING,
  PAIR,
  SHORT_TEXT,
  SMALL_INT,
  TABLE,
  TEXT,
  TRACKED_TEXT,
  type Type,
} from '../values/types.js';
import { all, type Code, js } from './code.js';
import type { Operand } from './operand.js';

/** The operands, each in the form of its type in the case, and a scratch variable. */
export interface Terms {
  a: Code;
  b: Code;
  c: Code;
  t: Code;
}

export interface Case {
  operands: Type[];
  when?: (terms: Terms) => Code;
  value: (terms: Terms) => Code;
  gives: Type;
  /** Given what is known of the operands, whether the case is likely enough to be worth its code. Always, if absent. */
  isLikely?: (operands: Operand[]) => boolean;
}

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_INT32 = 2 ** 31 - 1;

const INTEGERS = [SMALL_INT, SMALL_INT];
const STRINGS = [SHORT_TEXT, SHORT_TEXT];

/** JavaScript finds these truthy just when Python does. */
const PLAIN_TRUTH = SMALL_INT | BOOLEAN;

function someOperandIs(family: Type): (operands: Operand[]) => boolean {
  return (operands) => operands.some(({ type }) => isWithin(type, family));
}

function someTypeIsKnown(operands: Operand[]): boolean {
  return operands.some(({ type }) => type !== ANY);
}

function isNegative(index: Operand | undefined): boolean {
  return (index?.integer ?? 0) < 0;
}

/** Exact for whole numbers from 0 to 2^53, and much quicker than `%`, which on doubles is a library call. */
function wideRemainder(a: Code, b: Code): Code {
  return js`${a} - Math.floor(${a} / ${b}) * ${b}`;
}

function truths(operator: Code): Case[] {
  return [
    {
      operands: [PLAIN_TRUTH, PLAIN_TRUTH],
      value: ({ a, b }) => js`!!${a} ${operator} !!${b}`,
      gives: BOOLEAN,
    },
  ];
}

function checkedIntegers(compute: (terms: Terms) => Code): Case[] {
  const when = (terms: Terms): Code => {
    const { t } = terms;
    // The first test costs nothing while V8 has seen only 32-bit results.
    return js`((${t} = ${compute(terms)}) === (${t} | 0) || (${t} <= ${MAX_SAFE} && ${t} >= ${-MAX_SAFE}))`;
  };
  return [{ operands: INTEGERS, when, value: ({ t }) => t, gives: SMALL_INT }];
}

/** A safe integer is exactly a double, so mixing one with a float needs no conversion. */
function floats(template: Omit<Case, 'operands'>): Case[] {
  return [
    { ...template, operands: [FLOAT, FLOAT] },
    { ...template, operands: [FLOAT, SMALL_INT], isLikely: someTypeIsKnown },
    { ...template, operands: [SMALL_INT, FLOAT], isLikely: someTypeIsKnown },
  ];
}

function comparisons<Name extends Comparison>(
  name: Name,
  operator: Code,
): Record<`${Name}${'Integers' | 'Floats' | 'Strings'}`, Case[]> {
  const template = { value: ({ a, b }: Terms): Code => js`${a} ${operator} ${b}`, gives: BOOLEAN };
  return {
    [`${name}Integers`]: [{ ...template, operands: INTEGERS }],
    [`${name}Floats`]: floats(template),
    [`${name}Strings`]: [{ ...template, operands: STRINGS }],
  } as Record<`${Name}${'Integers' | 'Floats' | 'Strings'}`, Case[]>;
}

function booleans(operator: Code, isLikely?: Case['isLikely']): Case[] {
  return [
    {
      operands: [BOOLEAN, BOOLEAN],
      value: ({ a, b }) => js`${a} ${operator} ${b}`,
      gives: BOOLEAN,
      isLikely,
    },
  ];
}

function inRange(index: Code, sequence: Code): Code {
  return js`${index} >= 0 && ${index} < ${sequence}.length`;
}

function fromEnd(index: Code, sequence: Code): Code {
  return js`${index} < 0 && ${sequence}.length + ${index} >= 0`;
}

/** Rows of a grid are often strings. But a constant index into who knows what is nearly always into a pair. */
export function mayIndexText([target, index]: Pick<Operand, 'type' | 'integer'>[]): boolean {
  return target?.type !== ANY || index?.integer === undefined;
}

function tableRead(field: Code, gives: Type, conversion = js``): Case {
  return {
    operands: [TABLE, SMALL_INT],
    when: ({ a, b }) => inRange(b, js`${a}.${field}`),
    value: ({ a, b }) => js`${a}.${field}[${b}]${conversion}`,
    gives,
  };
}

function tableWrite(field: Code, item: Type, fits?: (item: Code) => Code): Case {
  return {
    operands: [item, TABLE, SMALL_INT],
    when: ({ a, b, c }) => all([inRange(c, js`${b}.${field}`), ...(fits ? [fits(a)] : [])]),
    value: ({ a, b, c }) => js`${b}.${field}[${c}] = ${item === BOOLEAN ? js`${a} ? 1 : 0` : a}, ${a}`,
    gives: item,
  };
}

const division = {
  when: ({ b }: Terms) => js`${b} !== 0`,
  value: ({ a, b }: Terms) => js`${a} / ${b}`,
  gives: FLOAT,
};
const length = { value: ({ a }: Terms) => js`${a}.length`, gives: SMALL_INT };
const element = { when: ({ a, b }: Terms) => inRange(b, a), value: ({ a, b }: Terms) => js`${a}[${b}]` };

export const SHORTCUTS: Record<Shortcut, Case[]> = {
  addIntegers: checkedIntegers(({ a, b }) => js`${a} + ${b}`),
  subtractIntegers: checkedIntegers(({ a, b }) => js`${a} - ${b}`),
  // Here and below, adding zero turns -0 into 0.
  multiplyIntegers: checkedIntegers(({ a, b }) => js`${a} * ${b} + 0`),
  divideIntegers: [{ ...division, operands: INTEGERS }],
  negateIntegers: [{ operands: [SMALL_INT], value: ({ a }) => js`0 - ${a}`, gives: SMALL_INT }],
  floorDivideIntegers: [
    {
      operands: INTEGERS,
      when: ({ b }) => js`${b} > 0`,
      value: ({ a, b }) =>
        js`${a} >= 0 && ${a} <= ${MAX_INT32} ? (${a} / ${b}) | 0 : Math.floor(${a} / ${b})`,
      gives: SMALL_INT,
    },
  ],
  moduloIntegers: [
    {
      operands: INTEGERS,
      when: ({ a, b }) => js`${b} > 0 && ${b} <= ${MAX_INT32 + 1} && ${a} >= ${-MAX_INT32}`,
      value: ({ a, b, t }) => {
        const narrow = js`(${t} = ((${a} | 0) % (${b} | 0)) | 0) < 0 ? (${t} + ${b}) | 0 : ${t}`;
        return js`${a} <= ${MAX_INT32} ? ${narrow} : (${wideRemainder(a, b)}) | 0`;
      },
      gives: SMALL_INT,
    },
  ],

  addFloats: floats({ value: ({ a, b }) => js`${a} + ${b}`, gives: FLOAT }),
  subtractFloats: floats({ value: ({ a, b }) => js`${a} - ${b}`, gives: FLOAT }),
  multiplyFloats: floats({ value: ({ a, b }) => js`${a} * ${b}`, gives: FLOAT }),
  divideFloats: floats(division),
  moduloFloats: floats({
    when: ({ a, b }) =>
      js`${a} > 0 && ${a} <= ${MAX_SAFE} && Math.floor(${a}) === ${a} && ${b} > 0 && (${b} | 0) === ${b}`,
    value: ({ a, b }) => wideRemainder(a, b),
    gives: FLOAT,
  }),
  negateFloats: [{ operands: [FLOAT], value: ({ a }) => js`-${a}`, gives: FLOAT }],
  toFloat: [SMALL_INT, FLOAT].map((type) => ({ operands: [type], value: ({ a }) => a, gives: FLOAT })),
  toInteger: [
    { operands: [SMALL_INT], value: ({ a }) => a, gives: SMALL_INT },
    {
      operands: [FLOAT],
      when: ({ a }) => js`${a} <= ${MAX_INT32} && ${a} >= ${-MAX_INT32}`,
      value: ({ a }) => js`${a} | 0`,
      gives: SMALL_INT,
    },
  ],

  ...comparisons('less', js`<`),
  ...comparisons('lessOrEqual', js`<=`),
  ...comparisons('greater', js`>`),
  ...comparisons('greaterOrEqual', js`>=`),
  ...comparisons('equal', js`===`),
  ...comparisons('notEqual', js`!==`),
  equalBooleans: booleans(js`===`, someOperandIs(BOOLEAN)),
  notEqualBooleans: booleans(js`!==`, someOperandIs(BOOLEAN)),
  equalNothing: [
    {
      operands: [ANY, NOTHING],
      value: ({ a }) => js`${a} === null`,
      gives: BOOLEAN,
      isLikely: someOperandIs(NOTHING),
    },
    {
      operands: [NOTHING, ANY],
      value: ({ b }) => js`${b} === null`,
      gives: BOOLEAN,
      isLikely: someOperandIs(NOTHING),
    },
  ],

  // The operands have been evaluated by now, so stopping early skips nothing.
  andBooleans: booleans(js`&&`),
  orBooleans: booleans(js`||`),
  notBooleans: [{ operands: [BOOLEAN], value: ({ a }) => js`!${a}`, gives: BOOLEAN }],
  andTruths: truths(js`&&`),
  orTruths: truths(js`||`),
  notTruths: [{ operands: [PLAIN_TRUTH], value: ({ a }) => js`!${a}`, gives: BOOLEAN }],
  truthiness: [
    { operands: [BOOLEAN], value: ({ a }) => a, gives: BOOLEAN },
    { operands: [SMALL_INT], value: ({ a }) => js`${a} !== 0`, gives: BOOLEAN },
  ],

  joinStrings: [
    {
      operands: STRINGS,
      when: ({ a, b }) => js`${a}.length + ${b}.length <= ${MAX_SHORT_TEXT}`,
      value: ({ a, b }) => js`joinShort(${a}, ${b})`,
      gives: SHORT_TEXT,
      isLikely: someOperandIs(TEXT),
    },
  ],
  indexStrings: [
    { ...element, operands: [SHORT_TEXT, SMALL_INT], gives: SHORT_TEXT, isLikely: mayIndexText },
    {
      operands: [TRACKED_TEXT, SMALL_INT],
      when: ({ a, b }) => js`${a}.length === ${a}.units && ${inRange(b, js`${a}.flat`)}`,
      value: ({ a, b }) => js`${a}.flat[${b}]`,
      gives: SHORT_TEXT,
      isLikely: mayIndexText,
    },
  ],
  measureStrings: [SHORT_TEXT, TRACKED_TEXT].map((type) => ({
    ...length,
    operands: [type],
    isLikely: someOperandIs(TEXT),
  })),

  makePairs: [{ operands: [ANY, ANY], value: ({ a, b }) => js`new Pair(${a}, ${b})`, gives: PAIR }],
  firstPairs: [{ operands: [PAIR], value: ({ a }) => js`${a}.first`, gives: ANY }],
  restPairs: [{ operands: [PAIR], value: ({ a }) => js`${a}.rest`, gives: ANY }],

  indexLists: [
    { ...element, operands: [ARRAY, SMALL_INT], gives: ANY, isLikely: ([, index]) => !isNegative(index) },
    {
      operands: [ARRAY, SMALL_INT],
      when: ({ a, b }) => fromEnd(b, a),
      value: ({ a, b }) => js`${a}[${a}.length + ${b}]`,
      gives: ANY,
      isLikely: ([, index]) => isNegative(index),
    },
    tableRead(js`integers`, SMALL_INT),
    tableRead(js`flags`, BOOLEAN, js` === 1`),
    tableRead(js`items`, ANY),
  ],
  measureLists: [ARRAY, TABLE].map((type) => ({ ...length, operands: [type] })),
  // The value comes first, because it is evaluated first.
  storeLists: [
    {
      operands: [ANY, ARRAY, SMALL_INT],
      when: ({ b, c }) => inRange(c, b),
      value: ({ a, b, c }) => js`${b}[${c}] = ${a}`,
      gives: ANY,
      isLikely: ([, , index]) => !isNegative(index),
    },
    {
      operands: [ANY, ARRAY, SMALL_INT],
      when: ({ b, c }) => fromEnd(c, b),
      value: ({ a, b, c }) => js`${b}[${b}.length + ${c}] = ${a}`,
      gives: ANY,
      isLikely: ([, , index]) => isNegative(index),
    },
    tableWrite(js`integers`, SMALL_INT, (a) => js`${a} === (${a} | 0)`),
    tableWrite(js`flags`, BOOLEAN),
    tableWrite(js`items`, ANY),
  ],
  popLists: [
    { operands: [ARRAY], when: ({ a }) => js`${a}.length > 0`, value: ({ a }) => js`${a}.pop()`, gives: ANY },
  ],
  pushLists: [
    {
      operands: [ARRAY, ANY],
      when: ({ a }) => js`${a}.length < ${MAX_LIST_LENGTH}`,
      value: ({ a, b }) => js`${a}.push(${b}), null`,
      gives: NOTHING,
    },
  ],
};
