import { runtimeFault } from '../../engine/fault.js';
import type { FrontEnd, Wording } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { foreignNameHint, hintFinder } from '../shared/advice.js';
import { didYouMean, intendedWord } from '../shared/spelling.js';
import { closestName } from '../shared/suggestions.js';
import { plainWording } from '../shared/wording.js';
import { ADVICE } from './advice.js';
import { ADDITIONS, FIXED_BUILTINS } from './builtins.js';
import { tokenize } from './lexer.js';
import { parse } from './parser.js';
import { typeFault } from './values.js';

const BUILTIN_NAMES = [...FIXED_BUILTINS.keys(), ...ADDITIONS.keys()];
const WORDS = ['TRUE', 'FALSE', 'nothing', 'break', 'next'];

const unknownName: Wording['unknownName'] = (name, use, { innermost, outer }) => {
  const foreign = foreignNameHint(ADVICE, name);
  const near = use === 'read' ? closestName(name, innermost) : undefined;
  if (near !== undefined)
    return runtimeFault('name', `Undefined variable '${name}'. Did you mean '${near}'`, foreign);
  const visible = [...innermost, ...outer, ...(use === 'call' ? BUILTIN_NAMES : [])];
  const meant = didYouMean(
    closestName(name, visible) ?? intendedWord([name], [...visible, ...(use === 'read' ? WORDS : [])]),
  );
  const hint =
    use === 'assign'
      ? (meant ?? `Declare it first, with its type, as in: ${name}: int = 0;`)
      : (foreign ?? meant);
  const openings = {
    read: 'Undefined variable',
    call: 'Undefined function',
    assign: 'Cannot assign to undeclared variable',
  };
  return runtimeFault('name', `${openings[use]} '${name}'`, hint);
};

const frontEnd: FrontEnd = {
  tokenize,
  parse,
  headline: (kind, { message, line, column }) =>
    `${kind === 'lexical' || kind === 'grammar' ? 'Syntax' : 'Interpreter'}Error: ${message} at ${line}, ${column}`,
  wording: {
    ...plainWording,
    unknownName,
    notCallable: (callee, name) => typeFault(plainWording.notCallable(callee, name).message, [callee]),
    redeclared: (name) => runtimeFault('name', `Cannot redefine '${name}'`),
  },
  hintAt: hintFinder(ADVICE),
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
