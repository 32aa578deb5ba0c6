import { SyntaxFault } from '../../engine/fault.js';
import type { Value } from '../../engine/values/value.js';
import { clip } from '../../run/source-text.js';
import { unexpectedCharacter } from '../shared/characters.js';
import { Scanner, type Token } from '../shared/scanner.js';

const NUMBER = /[0-9]+(?:\.[0-9]+)?/y;
const WORD = /[A-Za-z_]\w*/y;
const SYMBOL = /[=!<>]=|[-+*/!<>()[\],;]/y;
const ENDS_OPERAND = /^[)\]]$/;

export const UNKNOWN_WORD = 'Unknown word';

const WORDS = new Map<string, Value>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['null', null],
  ['None', null],
  ['nil', null],
]);

/** A line break becomes a token only where it ends an expression. */
export function tokenize(source: string): Token[] {
  const scanner = new Scanner(source);
  let openBrackets = 0;
  for (scanner.skipBlanks(); !scanner.atEnd;) {
    const { character } = scanner;
    if (character === '(' || character === '[') openBrackets++;
    if (character === ')' || character === ']') openBrackets--;
    const found =
      scanner.symbol(character === '\n' ? /\n/y : SYMBOL) ||
      scanner.number(NUMBER, { alwaysFloat: true }) ||
      scanner.string('"', { multiline: false }) ||
      word(scanner);
    if (!found) throw unexpectedCharacter(source, scanner.offset, '"');
    const last = scanner.tokens.at(-1);
    const isComplete = last?.kind === 'literal' || ENDS_OPERAND.test(last?.text ?? '');
    scanner.skipBlanks({ keepLineEnds: isComplete && openBrackets <= 0 });
  }
  return scanner.finish();
}

function word(scanner: Scanner): boolean {
  const at = scanner.offset;
  const text = scanner.take(WORD);
  if (text === undefined) return false;
  const value = WORDS.get(text);
  if (value === undefined) throw new SyntaxFault('lexical', `${UNKNOWN_WORD} '${clip(text, 40)}'`, at);
  return scanner.add('literal', text, at, value);
}
