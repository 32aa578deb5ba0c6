import { integerLiteral } from '../../engine/values/integers.js';
import { Scanner, type Token } from '../shared/scanner.js';

const SPACE = /[ \t\n\v\f]+/y;
const PARENTHESIS = /[()]/y;
const ATOM = /[^ \t\n\v\f()"]+/y;

/** The sign and digits of a token that is an integer. */
export function integerDigits(token: string): string | undefined {
  const isInteger = /^[+-]?[0-9][0-9_]*$/.test(token) && !token.includes('__') && !token.endsWith('_');
  return isInteger ? token.replaceAll('_', '') : undefined;
}

export function tokenize(source: string): Token[] {
  const scanner = new Scanner(source);
  for (scanner.take(SPACE); !scanner.atEnd; scanner.take(SPACE)) {
    if (scanner.symbol(PARENTHESIS) || scanner.string('"', { multiline: true })) continue;
    const at = scanner.offset;
    const atom = scanner.take(ATOM) ?? '';
    const digits = integerDigits(atom);
    if (digits === undefined) scanner.add('name', atom, at);
    else scanner.add('literal', atom, at, integerLiteral(digits));
  }
  return scanner.finish();
}
