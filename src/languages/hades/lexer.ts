import { unexpectedCharacter } from '../shared/characters.js';
import { Scanner, type StringRules, type Token } from '../shared/scanner.js';

const KEYWORDS = new Set(
  'int float bool str list nothing TRUE FALSE if else do while for in func'.split(' '),
);

const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy;
const NUMBER = /[0-9]+(?:\.[0-9]*)?/y;
const SYMBOL = /[=!]==|(?:&&|\|\||\^\^)=?|\+\+|--|->|=>|[-+*/%=!<>]=?|[()[\]{},:;]/y;

const STRING: StringRules = {
  multiline: true,
  escape(character) {
    if (character === 'n') return '\n';
    return character === 't' ? '\t' : character;
  },
};

export function tokenize(source: string): Token[] {
  const scanner = new Scanner(source);
  for (scanner.skipBlanks(); !scanner.atEnd; scanner.skipBlanks()) {
    const found =
      word(scanner) || scanner.symbol(SYMBOL) || scanner.number(NUMBER) || scanner.string("'", STRING);
    if (!found) throw unexpectedCharacter(source, scanner.offset, "'");
  }
  return scanner.finish();
}

function word(scanner: Scanner): boolean {
  const at = scanner.offset;
  const text = scanner.take(NAME);
  return text !== undefined && scanner.add(KEYWORDS.has(text) ? 'symbol' : 'name', text, at);
}
