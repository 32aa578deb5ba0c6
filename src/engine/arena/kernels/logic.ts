import { ANY } from '../../values/types.js';
import type { Bits } from '../assembly/code.js';
import { byteAt, type I32, type Integer, type Term } from '../assembly/integers.js';
import { compare, difference, truthOf, UNKNOWN } from '../routines/comparing.js';
import { addressOf } from '../routines/values.js';
import { compareWide } from '../routines/wide-integers.js';
import { type Case, type Terms, unlessUnknown } from './case.js';
import { ANY_INTEGER, BOOLEAN, CHARACTER, INTEGER, truthOfOperand } from './operand.js';

type Relation = <B extends Bits>(a: Integer<B>, b: Term<B>) => I32;

function comparison(holds: Relation, signOf: typeof compare): Case[] {
  return [
    { forms: [INTEGER, INTEGER], gives: ({ a, b }) => holds(a, b), isInPlace: true },
    {
      forms: [CHARACTER, CHARACTER],
      gives: ({ a, b }) => holds(byteAt(addressOf(a)), byteAt(addressOf(b))),
      // Items of who knows what are often equal characters, but hardly ever ordered ones.
      isInPlace: (operands) => signOf === difference || operands.some(({ type }) => type !== ANY),
    },
    { forms: [ANY_INTEGER, ANY_INTEGER], gives: ({ a, b }) => holds(compareWide(a, b), 0) },
    unlessUnknown(
      [],
      ({ a, b }) => signOf(a, b),
      (sign) => holds(sign, 0),
    ),
  ];
}

function truthIn({ operands }: Terms, index: number): I32 {
  const operand = operands[index];
  if (!operand) throw new Error('A kernel lacks an operand');
  return truthOfOperand(operand);
}

function ofTruth(gives: (truth: I32) => I32): Case[] {
  return [
    { forms: [BOOLEAN], gives: (terms) => gives(truthIn(terms, 0)), isInPlace: true },
    { forms: [INTEGER], gives: ({ a }) => gives(a.isNot(0)), isInPlace: true },
    unlessUnknown([], ({ a }) => truthOf(a), gives),
  ];
}

function ofTruths(gives: (a: I32, b: I32) => I32): Case[] {
  return [
    {
      forms: [BOOLEAN, BOOLEAN],
      gives: (terms) => gives(truthIn(terms, 0), truthIn(terms, 1)),
      isInPlace: true,
    },
    {
      forms: [],
      when: ({ a, b, u, v }) => [u.setTo(truthOf(a)).isNot(UNKNOWN), v.setTo(truthOf(b)).isNot(UNKNOWN)],
      gives: ({ u, v }) => gives(u, v),
    },
  ];
}

export const LOGIC = {
  less: comparison((a, b) => a.isBelow(b), compare),
  lessOrEqual: comparison((a, b) => a.isAtMost(b), compare),
  greater: comparison((a, b) => a.isAbove(b), compare),
  greaterOrEqual: comparison((a, b) => a.isAtLeast(b), compare),
  equal: comparison((a, b) => a.is(b), difference),
  notEqual: comparison((a, b) => a.isNot(b), difference),

  truth: ofTruth((truth) => truth),
  not: ofTruth((truth) => truth.isZero()),
  and: ofTruths((a, b) => a.and(b)),
  or: ofTruths((a, b) => a.or(b)),
  xor: ofTruths((a, b) => a.xor(b)),
} satisfies Record<string, Case[]>;
