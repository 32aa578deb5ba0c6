import { ANY } from '../../values/types.js';
import { choose, type I32, I64, integer, select } from '../assembly/integers.js';
import { floorRemainder, power, productFits } from '../routines/integers.js';
import { integerValue, isBoolean, numberOf, truthOfBoolean } from '../routines/values.js';
import {
  addWide,
  divideWide,
  multiplyWide,
  remainderOfPattern,
  subtractWide,
} from '../routines/wide-integers.js';
import { type Case, type Terms, testsOf, unlessDeclined } from './case.js';
import { ANY_INTEGER, INTEGER } from './operand.js';

const INTEGERS = [INTEGER, INTEGER];
const ANY_INTEGERS = [ANY_INTEGER, ANY_INTEGER];

/** The value of the integer 1. */
const ONE = integerValue(integer(I64, 1));

/** The same case, with each boolean taken for 1 or 0. */
function withBooleans(original: Case): Case {
  const counted = (value: I64): I64 =>
    choose(isBoolean(value), integerValue(truthOfBoolean(value).widened()), value);
  const converted = (terms: Terms): Terms => {
    const [a, b] = [counted(terms.a), counted(terms.b)];
    return { ...terms, a, b, operands: [a, b].map((value) => ({ value, type: ANY })) };
  };
  return {
    forms: [],
    when: (terms) => testsOf(original, converted(terms)),
    gives: (terms) => original.gives(converted(terms)),
  };
}

/** On immediates, where `fits`; and else as `wide` has it. */
function arithmetic(fits: (terms: Terms) => I32, gives: Case['gives'], wide: Case): Case[] {
  const usual: Case = { forms: INTEGERS, when: (terms) => [fits(terms)], gives, isInPlace: true };
  return [usual, wide, withBooleans(usual)];
}

/** With a constant that is not negative on the right, one comparison shows an overflow. */
const isByCount = ({ operands: [, right] }: Terms): boolean => (right?.integer ?? -1) >= 0;

/** Only the least integer has no opposite. */
const hasOpposite = ({ a }: Terms): I32[] => [a.isNot(-(2n ** 63n))];

export const ARITHMETIC = {
  // A sum has overflowed when its sign differs from that of both its terms.
  addIntegers: arithmetic(
    (terms) => {
      const { a, b, t } = terms;
      const sum = t.setTo(a.plus(b));
      return isByCount(terms) ? sum.isAtLeast(a) : sum.xor(a).and(t.xor(b)).isAtLeast(0);
    },
    ({ t }) => t,
    unlessDeclined(ANY_INTEGERS, ({ a, b }) => addWide(a, b)),
  ),
  subtractIntegers: arithmetic(
    (terms) => {
      const { a, b, t } = terms;
      const rest = t.setTo(a.minus(b));
      return isByCount(terms) ? rest.isAtMost(a) : rest.xor(a).and(a.xor(b)).isAtLeast(0);
    },
    ({ t }) => t,
    unlessDeclined(ANY_INTEGERS, ({ a, b }) => subtractWide(a, b)),
  ),
  multiplyIntegers: arithmetic(
    ({ a, b }) => productFits(numberOf(a), numberOf(b)),
    ({ a, b }) => numberOf(a).times(b),
    unlessDeclined(INTEGERS, ({ a, b }) => multiplyWide(numberOf(a), numberOf(b))),
  ),
  floorDivideIntegers: arithmetic(
    ({ b }) => b.isAbove(0),
    ({ a, b, t }) => integerValue(t.setTo(a.over(b)).minus(t.times(b).isAbove(a).widened())),
    unlessDeclined(ANY_INTEGERS, ({ a, b }) => divideWide(a, b)),
  ),
  moduloIntegers: arithmetic(
    ({ b }) => b.isAbove(0),
    ({ a, b, t }) => floorRemainder(a, b, t),
    unlessDeclined(ANY_INTEGERS, ({ a, b }) => remainderOfPattern(1, a, ONE, 1, 0, b)),
  ),
  powerIntegers: [unlessDeclined(INTEGERS, ({ a, b }) => power(numberOf(a), numberOf(b)))],
  negateIntegers: [{ forms: [INTEGER], when: hasOpposite, gives: ({ a }) => a.negated(), isInPlace: true }],
  absoluteIntegers: [
    {
      forms: [INTEGER],
      when: hasOpposite,
      gives: ({ a }) => select(a.isBelow(0), a.negated(), a),
      isInPlace: true,
    },
  ],
} satisfies Record<string, Case[]>;
