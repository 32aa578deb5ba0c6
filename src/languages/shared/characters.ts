import { SyntaxFault } from '../../engine/fault.js';

const CURLY_QUOTES = /[‘’‚‛“”„‟]/;
const ODD_SPACES = /[\u00A0\u2007\u202F]/;
const INVISIBLE = /[\p{C}\p{Z}\p{M}]/u;
const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;

/** Unicode keeps every script's digits in runs of ten, from zero up. */
export function asciiDigits(numeral: string): string {
  return numeral.replace(OTHER_DIGITS, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let runStart = code;
    while (DIGIT.test(String.fromCodePoint(runStart - 1))) runStart--;
    return String((code - runStart) % 10);
  });
}

/** For example `'“' (U+201C)`. A character that cannot be seen is given by its code point alone. */
export function describeCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return INVISIBLE.test(character) ? `U+${hex}` : `'${character}' (U+${hex})`;
}

/** Advice, if the text holds a character that a word processor put there. `quote` is the language's own. */
export function pastingHint(text: string, quote: string): string | undefined {
  const [curly] = CURLY_QUOTES.exec(text) ?? [];
  if (curly) return `${describeCharacter(curly)} is a curly quote: type a straight quote (${quote}) instead`;
  const [space] = ODD_SPACES.exec(text) ?? [];
  return space && `${describeCharacter(space)} is a no-break space: type an ordinary space instead`;
}

export function unexpectedCharacter(source: string, offset: number, quote: string): SyntaxFault {
  const character = String.fromCodePoint(source.codePointAt(offset) ?? 0);
  const isOtherQuote = character === '"' || character === "'";
  const hint = isOtherQuote ? `Write a string as ${quote}text${quote}` : pastingHint(character, quote);
  return new SyntaxFault('lexical', `Unexpected character ${describeCharacter(character)}`, offset, hint);
}
