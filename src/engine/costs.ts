/**
 * Every step cost, in the order of the table in docs/limits.md. Step counts are released: a change here
 * changes verdicts, so it may touch only programs that no one would write in earnest.
 */

/** An operator, a call, a declaration, an assignment, or the test of a branch or loop. */
export const BASIC_STEPS = 1;

/** Work on a string up to this long is small enough to hide in a step. */
export const MAX_SHORT_TEXT = 256;

export const BYTES_PER_STEP = 64;
export const BYTES_PER_ITEM = 8;

/** Making, copying or reading. A character counts as one byte, whatever it takes on the heap. */
export function stepsForBytes(bytes: number): number {
  return Math.floor(bytes / BYTES_PER_STEP);
}

export const PARTS_PER_STEP = BYTES_PER_STEP / BYTES_PER_ITEM;

/** The items of a literal, the arguments of a call, or the variables that a name may mean. */
export function stepsForParts(count: number): number {
  return Math.floor(count / PARTS_PER_STEP);
}

/** Literals of under eight items cost nothing, until this many of their items come with no step between. */
const MAX_FREE_PARTS = 1024;

export function stepsForSmallLiterals(parts: number): number {
  return stepsForParts(Math.max(parts - MAX_FREE_PARTS, 0));
}

/** An item that is searched, compared, printed or split off. */
export const ITEM_STEPS = 1;
export const COMPARED_LIST_STEPS = 4;
export const PRINTED_LIST_STEPS = 32;

/** A character of a quoted string that may need an escape. */
export const ESCAPE_STEPS = 2;

/** Big integers are measured in blocks, and the functions below take their sizes. */
export const BITS_PER_BLOCK = BYTES_PER_STEP * 8;
export const DIGITS_PER_BLOCK = 154;

export function stepsToAdd(a: number, b: number): number {
  return Math.max(a, b);
}

export function stepsToCompare(shorter: number): number {
  return shorter;
}

/** Large products take about the longer side times the root of the shorter. `sqrt` is exact everywhere. */
export function stepsToMultiply(a: number, b: number): number {
  return Math.max(a, b) * Math.ceil(Math.sqrt(Math.min(a, b) + 1));
}

export function stepsToRaise(result: number): number {
  return stepsToMultiply(result, result);
}

export function stepsToDivide(dividend: number, divisor: number): number {
  const quotient = Math.max(dividend - divisor, 0);
  return 2 * stepsToMultiply(Math.max(dividend, divisor), Math.min(divisor, quotient));
}

/** Only the first 53 bits of such a quotient are worked out. */
export function stepsToDivideToFloat(dividend: number, divisor: number): number {
  return 2 * (dividend + divisor);
}

export function stepsForDecimal(blocks: number): number {
  return 8 * stepsToMultiply(blocks, blocks);
}
