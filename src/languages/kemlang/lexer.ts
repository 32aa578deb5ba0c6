import { SyntaxFault } from '../../engine/fault.js';
import { describeCharacter, unexpectedCharacter } from '../shared/characters.js';
import { Scanner, type Token } from '../shared/scanner.js';
import type { Dialect } from './dialects.js';

export const PHRASES = [
  'kem bhai',
  'aavjo bhai',
  'bhai bol',
  'bhai chhe',
  'bhai nathi',
  'bapu tame bolo',
  'nahi to',
  'jya sudhi',
  'tame jao',
  'aagal vado',
];
export const WORDS = new Set(['aa', 'che', 'jo', 'farvu', 'true', 'false']);

// The two joiners are part of how Indic scripts spell words.
const NAME_PART = String.raw`(?:[\p{L}\p{M}\p{Nd}_]|\u200C|\u200D)`;
const NAME = new RegExp(String.raw`[\p{L}_]${NAME_PART}*`, 'uy');
const PHRASE = new RegExp(`(?:${PHRASES.join('|').replaceAll(' ', '[ \\t]+')})(?!${NAME_PART})`, 'uy');
const NUMBER = /\p{Nd}+(?:\.\p{Nd}+)?/uy;
const SYMBOL = /[=!<>]=|[-+*/%<>(){}]/y;

const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['\\', '\\'],
  ['"', '"'],
  ["'", "'"],
]);

/** Stops at `aavjo bhai`: what follows it need not even be made of tokens. */
export function tokenize(source: string, { hasHashComments }: Dialect): Token[] {
  const scanner = new Scanner(source, hasHashComments);
  const escape = (character: string, offset: number): string => {
    const meaning = ESCAPES.get(character);
    if (meaning !== undefined) return meaning;
    const culprit = describeCharacter(String.fromCodePoint(source.codePointAt(offset + 1) ?? 0));
    const hint = String.raw`The escapes are \n \t \\ \" and \'`;
    throw new SyntaxFault('lexical', `Unknown escape: a backslash before ${culprit}`, offset, hint);
  };
  const rules = { multiline: false, escape };

  for (scanner.skipBlanks(); !scanner.atEnd; scanner.skipBlanks()) {
    const found =
      scanner.symbol(SYMBOL) ||
      scanner.number(NUMBER) ||
      scanner.string('"', rules) ||
      scanner.string("'", rules) ||
      word(scanner);
    if (!found) throw unexpectedCharacter(source, scanner.offset, '"');
    if (scanner.tokens.at(-1)?.text === 'aavjo bhai') break;
  }
  return scanner.finish();
}

function word(scanner: Scanner): boolean {
  const at = scanner.offset;
  const phrase = scanner.take(PHRASE);
  if (phrase !== undefined) return scanner.add('symbol', phrase.replace(/[ \t]+/g, ' '), at);
  const name = scanner.take(NAME);
  return name !== undefined && scanner.add(WORDS.has(name) ? 'symbol' : 'name', name, at);
}
