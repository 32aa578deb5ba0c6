/** The rules of the ICPC default output validator. */
import { isAsciiSpace, lineNumberAt } from '../run/source-text.js';
import { ENDS_EARLY, GOES_ON, mismatch } from './mismatch.js';
import type { Mismatch, TokenRules } from './model.js';

const DECIMAL = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?$/;

class TokenReader {
  /** Where the token that was read last starts. */
  start = 0;
  private offset = 0;

  constructor(private readonly text: string) {}

  /** The token is empty at the end. */
  next(): { space: string; token: string } {
    const space = this.takeWhile(true);
    this.start = this.offset;
    return { space, token: this.takeWhile(false) };
  }

  private takeWhile(isSpace: boolean): string {
    const from = this.offset;
    while (this.offset < this.text.length && isAsciiSpace(this.text.charCodeAt(this.offset)) === isSpace)
      this.offset++;
    return this.text.slice(from, this.offset);
  }
}

function foldCase(unit: number): number {
  return unit >= 65 && unit <= 90 ? unit + 32 : unit;
}

function equalIgnoringCase(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (foldCase(a.charCodeAt(index)) !== foldCase(b.charCodeAt(index))) return false;
  }
  return true;
}

/** What is wrong with a token, if anything. */
function objection(expected: string, actual: string, rules: TokenRules): string | undefined {
  if (expected === actual) return undefined;
  if (actual === '') return ENDS_EARLY;
  if (expected === '') return GOES_ON;
  const { absoluteTolerance: absolute, relativeTolerance: relative } = rules;
  if ((absolute === undefined && relative === undefined) || !DECIMAL.test(expected)) {
    return !rules.caseSensitive && equalIgnoringCase(expected, actual) ? undefined : 'The token differs';
  }
  if (!DECIMAL.test(actual)) return 'The token is not a number';
  const distance = Math.abs(Number(actual) - Number(expected));
  const allowed = Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(Number(expected)));
  return Number.isFinite(distance) && distance <= allowed ? undefined : 'The number is outside the tolerance';
}

/** What is wrong with the white space before a token, or at the end, if anything. */
function spaceObjection(
  expected: string,
  actual: string,
  rules: TokenRules,
  isBetweenTokens: boolean,
): string | undefined {
  if (rules.spaceSensitive && expected !== actual) return 'The white space differs';
  if (rules.lineSensitive && isBetweenTokens && expected.includes('\n') !== actual.includes('\n'))
    return 'The line breaks differ';
  return undefined;
}

export function compareTokens(expected: string, actual: string, rules: TokenRules): Mismatch | null {
  const expectedTokens = new TokenReader(expected);
  const actualTokens = new TokenReader(actual);
  for (let isFirst = true; ; isFirst = false) {
    const wanted = expectedTokens.next();
    const given = actualTokens.next();
    const message = objection(wanted.token, given.token, rules);
    if (message)
      return mismatch(lineNumberAt(actual, actualTokens.start), wanted.token, given.token, message);
    const spacing = spaceObjection(wanted.space, given.space, rules, !isFirst && wanted.token !== '');
    if (spacing) {
      const line = lineNumberAt(actual, actualTokens.start - given.space.length);
      return mismatch(line, wanted.space + wanted.token, given.space + given.token, spacing);
    }
    if (wanted.token === '') return null;
  }
}
