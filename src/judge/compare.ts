import { lineEnd, lineNumberAt, lineStart, withoutByteOrderMark } from '../run/source-text.js';
import { ENDS_EARLY, GOES_ON, mismatch, sharedPrefixLength } from './mismatch.js';
import type { Mismatch, TextComparison } from './model.js';
import { compareTokens } from './tokens.js';

/** The first place where the output is wrong, or null if it is right. */
export function findMismatch(answer: string, output: string, comparison: TextComparison): Mismatch | null {
  if (answer === output) return null;
  // UTF-8 cannot hold a lone surrogate, so a program reads and writes one as U+FFFD.
  const [expected, actual] = [answer.toWellFormed(), output.toWellFormed()];
  if (expected === actual) return null;
  if (comparison.mode === 'exact') return compareExactly(expected, actual);
  const [wanted, given] = [withUnixLineEnds(expected), withUnixLineEnds(actual)];
  return comparison.mode === 'lines' ? compareLines(wanted, given) : compareTokens(wanted, given, comparison);
}

function withUnixLineEnds(text: string): string {
  return withoutByteOrderMark(text).replaceAll('\r\n', '\n');
}

function compareExactly(expected: string, actual: string): Mismatch {
  const offset = sharedPrefixLength(expected, actual);
  const start = lineStart(actual, offset);
  const lineOf = (text: string): string => text.slice(start, lineEnd(text, offset));
  let message = 'The line differs';
  if (offset === actual.length)
    message = expected.slice(offset) === '\n' ? 'The last line break is missing' : ENDS_EARLY;
  if (offset === expected.length)
    message = actual.slice(offset) === '\n' ? 'The last line break is not expected' : GOES_ON;
  return mismatch(lineNumberAt(actual, offset), lineOf(expected), lineOf(actual), message);
}

/** A loop, because a pattern anchored at the end takes quadratic time on long runs of blanks. */
export function withoutTrailing(text: string, characters: string): string {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function* linesOf(text: string): Generator<string, undefined> {
  const body = withoutTrailing(text, ' \t\r\n');
  for (let start = 0; start < body.length;) {
    const end = lineEnd(body, start);
    yield withoutTrailing(body.slice(start, end), ' \t\r');
    start = end + 1;
  }
}

function compareLines(expected: string, actual: string): Mismatch | null {
  const expectedLines = linesOf(expected);
  const actualLines = linesOf(actual);
  for (let line = 1; ; line++) {
    const wanted = expectedLines.next().value;
    const given = actualLines.next().value;
    if (wanted === undefined) return given === undefined ? null : mismatch(line, '', given, GOES_ON);
    if (given === undefined) return mismatch(line, wanted, '', ENDS_EARLY);
    if (wanted !== given) return mismatch(line, wanted, given, 'The line differs');
  }
}
