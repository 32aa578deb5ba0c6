import { ANY, overlaps } from '../../values/types.js';
import { branchIf, block, type Code, type Label } from '../assembly/code.js';
import type { I32, I64, Place } from '../assembly/integers.js';
import { UNKNOWN } from '../routines/comparing.js';
import { booleanValue, DECLINED, truthOfBoolean } from '../routines/values.js';
import { type Form, formTest, type Operand } from './operand.js';

/** The operands' values, which are atoms, and scratch locals. */
export interface Terms {
  a: I64;
  b: I64;
  c: I64;
  operands: Operand[];
  t: Place<64>;
  u: Place<32>;
  v: Place<32>;
}

/** One way to work out an operation. */
export interface Case {
  forms: Form[];
  /** Tried in order, once the forms are known. */
  when?: (terms: Terms) => I32[];
  /** A value, or a boolean as 1 or 0. */
  gives: (terms: Terms) => I64 | I32;
  /** Whether it is written in place, for such operands. Only one that charges no steps may be. */
  isInPlace?: boolean | ((operands: Operand[]) => boolean);
}

/** What a case gives, as a value. */
export function valueOf(given: I64 | I32): I64 {
  return given.bits === 32 ? booleanValue(given) : given;
}

/** What a case gives, as 1 or 0. It must be a boolean. */
export function bitOf(given: I64 | I32): I32 {
  return given.bits === 32 ? given : truthOfBoolean(given);
}

/** The case in which a routine does not decline. */
export function unlessDeclined(forms: Form[], attempt: (terms: Terms) => I64): Case {
  return { forms, when: (terms) => [terms.t.setTo(attempt(terms)).isNot(DECLINED)], gives: ({ t }) => t };
}

/** The case in which a routine's answer is not `UNKNOWN`. */
export function unlessUnknown(
  forms: Form[],
  ask: (terms: Terms) => I32,
  gives = (answer: I32): I32 => answer,
): Case {
  return { forms, when: (terms) => [terms.u.setTo(ask(terms)).isNot(UNKNOWN)], gives: ({ u }) => gives(u) };
}

export function isWorthWriting({ forms, isInPlace = false }: Case, operands: Operand[]): boolean {
  const mayApply = operands.every(({ type }, index) => overlaps(type, forms[index]?.type ?? ANY));
  return mayApply && (typeof isInPlace === 'boolean' ? isInPlace : isInPlace(operands));
}

export function testsOf({ forms, when }: Case, terms: Terms): I32[] {
  const ofForms = forms.map((form, index) => {
    const operand = terms.operands[index];
    return operand && formTest(operand, form);
  });
  return [...ofForms.filter((test) => test !== undefined), ...(when?.(terms) ?? [])];
}

/** Runs `then` if every test passes. */
export function ifAll(tests: I32[], then: Code, isLikely: boolean): Code {
  const leaveUnless = (exit: Label, test: I32): Code =>
    branchIf(exit, test.isZero(), isLikely ? false : undefined);
  return block((exit) => [tests.map((test) => leaveUnless(exit, test)), then]);
}
