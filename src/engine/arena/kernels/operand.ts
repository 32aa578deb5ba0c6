import * as types from '../../values/types.js';
import { isWithin, NEVER, overlaps, type Type } from '../../values/types.js';
import type { Code } from '../assembly/code.js';
import type { I32, I64 } from '../assembly/integers.js';
import { NULL } from '../layout.js';
import * as values from '../routines/values.js';

export interface Operand {
  value: I64;
  /** Set for a boolean that is at hand as 1 or 0. Only one of this and `value` may be evaluated. */
  truth?: I32;
  type: Type;
  /** It is a local or a constant, so it can be repeated freely. */
  isAtom?: boolean;
  /** Its number, if it is a constant small integer. */
  integer?: number | undefined;
}

export function booleanOperand(truth: I32): Operand {
  return { value: values.booleanValue(truth), truth, type: types.BOOLEAN };
}

/** For an operand that is a boolean. */
export function truthOfOperand({ truth, value }: Operand): I32 {
  return truth ?? values.truthOfBoolean(value);
}

/** For an atom that goes into a list. */
export function noteOperandStored(operand: Operand | undefined): Code {
  const isNarrow = Math.abs(operand?.integer ?? Infinity) < 2 ** 31;
  return operand && overlaps(operand.type, types.INT) && !isNarrow ? values.noteStored(operand.value) : [];
}

/** Some of the values of a type. */
export interface Form {
  type: Type;
  test?: (value: I64) => I32;
  /** The types whose values all have the form. Huge integers, and texts that are not ASCII, are foreign. */
  covers?: Type;
}

export const ANYTHING: Form = { type: types.ANY };
export const INTEGER: Form = { type: types.INT, test: values.isInteger, covers: types.SMALL_INT };
export const ANY_INTEGER: Form = { type: types.INT, test: values.isAnyInteger };
export const BOOLEAN: Form = { type: types.BOOLEAN, test: values.isBoolean, covers: types.BOOLEAN };
export const LIST: Form = { type: types.LIST, test: values.isList, covers: types.LIST };
export const TEXT: Form = { type: types.TEXT, test: values.isText };
export const PLAIN_TEXT: Form = { type: types.TEXT, test: values.isPlainText };
export const CHARACTER: Form = { type: types.TEXT, test: values.isCharacter };
export const NOTHING: Form = { type: types.NOTHING, test: (value) => value.is(NULL), covers: types.NOTHING };

/** Undefined where the answer is known to be yes. */
export function formTest({ value, type }: Operand, { test, covers = NEVER }: Form): I32 | undefined {
  return isWithin(type, covers) ? undefined : test?.(value);
}
