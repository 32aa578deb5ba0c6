import { runtimeFault } from '../../engine/fault.js';
import type { FrontEnd, Wording } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { plainWording } from '../shared/wording.js';
import { ADDITIONS, FIXED_BUILTINS } from './builtins.js';
import { tokenize } from './lexer.js';
import { parse } from './parser.js';
import { closestName } from './suggestions.js';

const BUILTIN_NAMES = [...FIXED_BUILTINS.keys(), ...ADDITIONS.keys()];

const unknownName: Wording['unknownName'] = (name, use, { innermost, outer }) => {
  const near = use === 'read' ? closestName(name, innermost) : undefined;
  if (near !== undefined) return runtimeFault('name', `Undefined variable '${name}'. Did you mean '${near}'`);
  const visible = closestName(name, [...innermost, ...outer, ...(use === 'call' ? BUILTIN_NAMES : [])]);
  const openings = {
    read: 'Undefined variable',
    call: 'Undefined function',
    assign: 'Cannot assign to undeclared variable',
  };
  return runtimeFault('name', `${openings[use]} '${name}'`, visible && `Did you mean '${visible}'?`);
};

const frontEnd: FrontEnd = {
  tokenize,
  parse,
  headline: (kind, { message, line, column }) =>
    `${kind === 'lexical' || kind === 'grammar' ? 'Syntax' : 'Interpreter'}Error: ${message} at ${line}, ${column}`,
  wording: {
    ...plainWording,
    unknownName,
    redeclared: (name) => runtimeFault('name', `Cannot redefine '${name}'`),
  },
  predefined: ADDITIONS,
};

export const hades = engineLanguage(
  {
    id: 'hades',
    name: 'Hades',
    aliases: ['hds', 'hd'],
    extensions: ['.hds', '.hd'],
    takesTestCode: true,
    example: `func fib(n: int) => int {
  if (n < 2) { => n }
  => fib(n - 1) + fib(n - 2)
}

for (i: int = 0; i <= 20; i += 5) {
  print('fib(', i, ') = ', fib(i));
}
`,
  },
  frontEnd,
);
