import { clip, isLowSurrogate } from '../run/source-text.js';
import type { Mismatch } from './model.js';

const SHOWN_UNITS = 200;

/** How much of what the two sides share is kept when a long line is cut. */
const CONTEXT_UNITS = 40;

export function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

/** Long texts are cut to the part where they first differ. */
export function mismatch(line: number, expected: string, actual: string, message: string): Mismatch {
  const shared = sharedPrefixLength(expected, actual);
  let start = shared > SHOWN_UNITS - CONTEXT_UNITS ? shared - CONTEXT_UNITS : 0;
  if (isLowSurrogate(expected.charCodeAt(start))) start++;
  const shown = (text: string): string => (start > 0 ? '…' : '') + clip(text.slice(start), SHOWN_UNITS);
  return { line, expected: shown(expected), actual: shown(actual), message };
}

export const ENDS_EARLY = 'The output ends too soon';
export const GOES_ON = 'The output goes on past the expected end';
