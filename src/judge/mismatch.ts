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

/** Characters that show as nothing, or as an ordinary space. */
export const UNSEEN = /(?![\t\n\r ])[\p{Cc}\p{Z}\p{Default_Ignorable_Code_Point}]/u;

function unseenAt(text: string, offset: number, whose: string): string[] {
  const code = text.codePointAt(offset);
  if (code === undefined || !UNSEEN.test(String.fromCodePoint(code))) return [];
  return [`${whose} has U+${code.toString(16).toUpperCase().padStart(4, '0')}, which cannot be seen`];
}

/** What tells apart two texts that look the same where they part. */
function hiddenDifferences(expected: string, actual: string, offset: number): string[] {
  const unseen = [...unseenAt(expected, offset, 'the answer'), ...unseenAt(actual, offset, 'the output')];
  const isRecomposed = expected !== actual && expected.normalize() === actual.normalize();
  return unseen.length === 0 && isRecomposed ? ['its accents are composed in another way'] : unseen;
}

/** Long texts are cut to the part where they first differ. */
export function mismatch(line: number, expected: string, actual: string, message: string): Mismatch {
  const shared = sharedPrefixLength(expected, actual);
  let start = shared > SHOWN_UNITS - CONTEXT_UNITS ? shared - CONTEXT_UNITS : 0;
  if (isLowSurrogate(expected.charCodeAt(start))) start++;
  const shown = (text: string): string => (start > 0 ? '…' : '') + clip(text.slice(start), SHOWN_UNITS);
  const remarks = [message, ...hiddenDifferences(expected, actual, shared)];
  return { line, expected: shown(expected), actual: shown(actual), message: remarks.join('; ') };
}

export const ENDS_EARLY = 'The output ends too soon';
export const GOES_ON = 'The output goes on past the expected end';
