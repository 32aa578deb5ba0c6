/**
 * `(a * b + c) % m` is the heart of hashes, random numbers and modular powers, and its product often passes
 * 2^53 though the result is small. Here it is matched, written and worked out as one operation. The integers that
 * it takes are too small to cost extra steps, so nothing else changes.
 */
import { BITS_PER_BLOCK } from '../costs.js';
import type { Expression, ExpressionOf } from '../ir.js';
import type { Shortcut } from '../operation.js';
import { big, bigModulo } from '../values/integers.js';
import { BIG_INT, FLOAT, overlaps, SMALL_INT } from '../values/types.js';
import type { Int, Value } from '../values/value.js';
import { all, Code, commas, js } from './code.js';
import type { Binding } from './constants.js';
import { after, type Operand, typeTest } from './operand.js';

/** What is done with the product: `a * b + c`, `a * b - c` or `c - a * b`. */
const Form = { plus: 0, minus: 1, takenFrom: 2 } as const;
type Form = (typeof Form)[keyof typeof Form];

interface Pattern {
  /** In the order of evaluation. No operation of the pattern runs between them, or it cannot be told. */
  leaves: Expression[];
  a: Expression;
  b: Expression;
  c: Expression | undefined;
  modulus: Expression;
  form: Form;
}

function operandsOf(expression: Expression | undefined, shortcut: Shortcut): Expression[] | undefined {
  const matches = expression?.kind === 'apply' && expression.operation.shortcuts?.includes(shortcut);
  return matches ? expression.operands : undefined;
}

/** Evaluating it early has no effect and cannot fail. */
function isInert(expression: Expression | undefined): expression is Expression {
  return expression?.kind === 'constant' || expression?.kind === 'read';
}

function match(expression: Expression): Pattern | undefined {
  const [dividend, modulus] = operandsOf(expression, 'moduloIntegers') ?? [];
  if (!isInert(modulus)) return undefined;
  const difference = operandsOf(dividend, 'subtractIntegers');
  const [left, right] = difference ?? operandsOf(dividend, 'addIntegers') ?? [dividend];

  const [a, b] = operandsOf(left, 'multiplyIntegers') ?? [];
  if (a && b && (!right || isInert(right))) {
    const leaves = right ? [a, b, right, modulus] : [a, b, modulus];
    return { leaves, a, b, c: right, modulus, form: difference ? Form.minus : Form.plus };
  }
  const [x, y] = operandsOf(right, 'multiplyIntegers') ?? [];
  if (!left || !x || !y) return undefined;
  return {
    leaves: [left, x, y, modulus],
    a: x,
    b: y,
    c: left,
    modulus,
    form: difference ? Form.takenFrom : Form.plus,
  };
}

/** What the pattern needs of the writer of expressions. */
interface Writer {
  scratch(): Code;
  atom(expression: Expression, setup: Code[]): Operand;
  applyGiven(expression: ExpressionOf<'apply'>, given: Map<Expression, Operand>): Code;
}

/** Undefined if the expression is not the pattern. */
export function writeModularProduct(expression: ExpressionOf<'apply'>, writer: Writer): Code | undefined {
  const pattern = match(expression);
  if (!pattern) return undefined;
  const setup: Code[] = [];
  const leaves = new Map(pattern.leaves.map((leaf) => [leaf, writer.atom(leaf, setup)]));
  const stepwise = writer.applyGiven(expression, leaves);
  const operands = [...leaves.values()];
  if (operands.some(({ type }) => type === FLOAT)) return after(setup, stepwise);

  const codeOf = (leaf: Expression | undefined): Code => (leaf && leaves.get(leaf)?.code) ?? js`0`;
  const [a, b, c] = [codeOf(pattern.a), codeOf(pattern.b), codeOf(pattern.c)];
  const areSmall = all([js`true`, ...operands.flatMap((leaf) => typeTest(leaf, SMALL_INT) ?? [])]);
  const bigTests = operands
    .filter(({ type }) => overlaps(type, BIG_INT))
    .map((leaf) => typeTest(leaf, BIG_INT) ?? js`true`);
  const someIsBig = Code.join([js`false`, ...bigTests], js` || `);
  const overflows = js`(${areSmall} ? ${a} * ${b} + ${c} > ${Number.MAX_SAFE_INTEGER} : ${someIsBig})`;
  const t = writer.scratch();
  const call = js`modularProduct(${commas([a, b, c, codeOf(pattern.modulus), js`${pattern.form}`])})`;
  return after(setup, js`${overflows} && (${t} = ${call}) !== undefined ? ${t} : ${stepwise}`);
}

/** Within these, rounding loses less than 2^31, and the remainder is a safe integer. */
const MAX_DOUBLE_PRODUCT = 2 ** 80;
const MAX_DOUBLE_MODULUS = 2 ** 52;

/** Doubles give the remainder roughly, and 32-bit arithmetic gives its low bits exactly, which mend it. */
function inDoubles(a: number, b: number, c: number, modulus: number): number {
  const dividend = a * b + c;
  const quotient = Math.floor(dividend / modulus);
  const rough = dividend - quotient * modulus;
  const lowBits = Math.imul(a, b) + (c | 0) - Math.imul(quotient, modulus);
  const remainder = rough + ((lowBits - rough) | 0);
  return remainder >= 0 && remainder < modulus
    ? remainder
    : remainder - Math.floor(remainder / modulus) * modulus;
}

/** With operands under this, every step of the pattern stays under one block, and so is free. */
const FREE_BOUND = 1n << BigInt(BITS_PER_BLOCK / 2 - 1);
const MINUS_FREE_BOUND = -FREE_BOUND;

function isFree(value: Value): value is Int {
  return (
    typeof value === 'number' || (typeof value === 'bigint' && value < FREE_BOUND && value > MINUS_FREE_BOUND)
  );
}

function inBigIntegers(a: Value, b: Value, c: Value, modulus: Value, form: Form): Int | undefined {
  if (!isFree(a) || !isFree(b) || !isFree(c) || !isFree(modulus) || modulus === 0) return undefined;
  let dividend = big(a) * big(b);
  if (form === Form.takenFrom) dividend = big(c) - dividend;
  else if (c !== 0) dividend = form === Form.plus ? dividend + big(c) : dividend - big(c);
  return bigModulo(dividend, big(modulus));
}

/** Undefined where the operators must do it themselves, one at a time. */
function modularProduct(a: Value, b: Value, c: Value, modulus: Value, form: Form): Int | undefined {
  const areSmall =
    typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof modulus === 'number';
  if (!areSmall || modulus <= 0 || modulus > MAX_DOUBLE_MODULUS || Math.abs(a * b) > MAX_DOUBLE_PRODUCT)
    return inBigIntegers(a, b, c, modulus, form);
  return inDoubles(form === Form.takenFrom ? -a : a, b, form === Form.minus ? -c : c, modulus);
}

export const MODULAR_RUNTIME: Binding = [js`modularProduct`, modularProduct];
