/**
 * The operators of a `ModularPattern` get other definitions for what their shortcuts leave: they pass a `Product`
 * along, and the remainder works out the whole. That is done only for integers that can neither fail nor cost extra
 * steps, so nothing else changes.
 */
import { BITS_PER_BLOCK } from '../costs.js';
import type { Expression } from '../ir.js';
import type { Operation } from '../operation.js';
import { normalize } from '../values/integers.js';
import { remainderOfProduct, workedOut } from '../values/remainders.js';
import { type Int, isInt, type LanguageValue, type Value } from '../values/value.js';
import { load } from '../values/words.js';
import type { ModularPattern } from './modular-pattern.js';

type Apply = Operation['apply'];

/** With operands under this, every step of the pattern stays under one block, and so is free. */
const FREE_BOUND = 1n << BigInt(BITS_PER_BLOCK / 2 - 1);
const MINUS_FREE_BOUND = -FREE_BOUND;

function isFree(value: Value): value is Int {
  return isInt(value) && (load(0, value) || (value < FREE_BOUND && value > MINUS_FREE_BOUND));
}

/** `±a * b ± c`, not yet worked out. No shortcut takes it, so it reaches only the definitions below. */
class Product implements LanguageValue {
  declare readonly isLanguageValue: true;
  sign = 1;
  c: Int = 0;
  signOfC = 1;

  constructor(
    readonly a: Int,
    readonly b: Int,
  ) {}
}

function settled(value: Value): Value {
  if (!(value instanceof Product)) return value;
  return normalize(workedOut(value.sign, value.a, value.b, value.signOfC, value.c));
}

function multiplying(apply: Apply): Apply {
  return (machine, a, b) => (isFree(a) && isFree(b) ? new Product(a, b) : apply(machine, a, b, null));
}

/** `sign` is that of the right operand. */
function adding(apply: Apply, sign: number): Apply {
  return (machine, left, right) => {
    if (left instanceof Product && isFree(right)) {
      left.c = right;
      left.signOfC = sign;
      return left;
    }
    if (right instanceof Product && isFree(left)) {
      right.c = left;
      right.sign = sign;
      return right;
    }
    return apply(machine, settled(left), settled(right), null);
  };
}

function reducing(apply: Apply): Apply {
  return (machine, dividend, modulus) => {
    if (!(dividend instanceof Product) || !isFree(modulus) || modulus === 0)
      return apply(machine, settled(dividend), modulus, null);
    const { sign, a, b, signOfC, c } = dividend;
    return remainderOfProduct(sign, a, b, signOfC, c, modulus);
  };
}

export function modularDefinitions(patterns: ModularPattern[]): Map<Expression, Apply> {
  const definitions = new Map<Expression, Apply>();
  for (const { product, sum, isDifference, remainder } of patterns) {
    definitions.set(product, multiplying(product.operation.apply));
    if (sum) definitions.set(sum, adding(sum.operation.apply, isDifference ? -1 : 1));
    definitions.set(remainder, reducing(remainder.operation.apply));
  }
  return definitions;
}
