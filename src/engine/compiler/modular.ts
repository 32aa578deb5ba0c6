/**
 * `(a * b + c) % m` is the heart of hashes, random numbers and modular powers, and its product often passes
 * 2^53 though the result is small. Working it out in doubles spares three big integers, and since integers
 * that small cost no extra steps, nothing else changes.
 */
import type { Expression, ExpressionOf } from '../ir.js';
import type { Shortcut } from '../operation.js';
import { FLOAT, SMALL_INT } from '../values/types.js';
import { all, type Code, js } from './code.js';
import type { Binding } from './constants.js';
import { after, type Operand, typeTest } from './operand.js';

const MAX_MODULUS = 2 ** 32;

const HALF_WORD = 2 ** 16;

function reduce(value: number, modulus: number): number {
  return value - Math.floor(value / modulus) * modulus;
}

/** For safe integers that are not negative, and a modulus from 1 to `MAX_MODULUS`. */
function multiplyAddModulo(a: number, b: number, c: number, modulus: number): number {
  const left = reduce(a, modulus);
  const right = reduce(b, modulus);
  const high = Math.floor(right / HALF_WORD);
  const low = right - high * HALF_WORD;
  return reduce(reduce(left * high, modulus) * HALF_WORD + left * low + reduce(c, modulus), modulus);
}

interface ModularProduct {
  /** In the order of evaluation. No operation of the pattern runs between them, or it cannot be told. */
  leaves: Expression[];
  a: Expression;
  b: Expression;
  c: Expression | undefined;
  modulus: Expression;
}

function withShortcut(expression: Expression | undefined, shortcut: Shortcut): Expression[] | undefined {
  const matches = expression?.kind === 'apply' && expression.operation.shortcuts?.includes(shortcut);
  return matches ? expression.operands : undefined;
}

/** Evaluating it early has no effect and cannot fail. */
function isInert(expression: Expression | undefined): expression is Expression {
  return expression?.kind === 'constant' || expression?.kind === 'read';
}

function matchModularProduct(expression: ExpressionOf<'apply'>): ModularProduct | undefined {
  const [dividend, modulus] = withShortcut(expression, 'moduloIntegers') ?? [];
  if (!isInert(modulus)) return undefined;
  const [left, right] = withShortcut(dividend, 'addIntegers') ?? [dividend];

  const [a, b] = withShortcut(left, 'multiplyIntegers') ?? [];
  if (a && b && !right) return { leaves: [a, b, modulus], a, b, c: undefined, modulus };
  if (a && b && isInert(right)) return { leaves: [a, b, right, modulus], a, b, c: right, modulus };

  const [x, y] = withShortcut(right, 'multiplyIntegers') ?? [];
  return left && x && y ? { leaves: [left, x, y, modulus], a: x, b: y, c: left, modulus } : undefined;
}

export const MODULAR_RUNTIME: Binding[] = [[js`multiplyAddModulo`, multiplyAddModulo]];

/** What the pattern needs of the writer of expressions. */
interface Writer {
  atom(expression: Expression, setup: Code[]): Operand;
  applyGiven(expression: ExpressionOf<'apply'>, given: Map<Expression, Operand>): Code;
}

/** Undefined if the expression is not the pattern. */
export function writeModularProduct(expression: ExpressionOf<'apply'>, writer: Writer): Code | undefined {
  const pattern = matchModularProduct(expression);
  if (!pattern) return undefined;
  const setup: Code[] = [];
  const leaves = new Map(pattern.leaves.map((leaf) => [leaf, writer.atom(leaf, setup)]));
  const stepwise = writer.applyGiven(expression, leaves);
  const operands = [...leaves.values()];
  if (operands.some(({ type }) => type === FLOAT)) return after(setup, stepwise);

  const codeOf = (leaf: Expression | undefined): Code => (leaf && leaves.get(leaf)?.code) ?? js`0`;
  const [a, b, c, modulus] = [
    codeOf(pattern.a),
    codeOf(pattern.b),
    codeOf(pattern.c),
    codeOf(pattern.modulus),
  ];
  const conditions = [
    ...operands.flatMap((leaf) => typeTest(leaf, SMALL_INT) ?? []),
    js`${a} * ${b} + ${c} > ${Number.MAX_SAFE_INTEGER}`,
    js`${a} >= 0 && ${b} >= 0 && ${c} >= 0 && ${modulus} > 0 && ${modulus} <= ${MAX_MODULUS}`,
  ];
  return after(setup, js`${all(conditions)} ? multiplyAddModulo(${a}, ${b}, ${c}, ${modulus}) : ${stepwise}`);
}
