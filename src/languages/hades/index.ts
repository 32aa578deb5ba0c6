import { runtimeFault } from '../../engine/fault.js';
import type { FrontEnd, VisibleNames, Wording } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import type { NameUse } from '../../engine/tree.js';
import { foreignNameHint, hintFinder, scopeHint } from '../shared/advice.js';
import { didYouMean, intendedWord } from '../shared/spelling.js';
import { closestName } from '../shared/suggestions.js';
import { plainWording } from '../shared/wording.js';
import { ADVICE } from './advice.js';
import { ADDITIONS, FIXED_BUILTINS } from './builtins.js';
import { KERNELS } from './kernels.js';
import { tokenize } from './lexer.js';
import { parse } from './parser.js';
import { typeFault } from './values.js';

const BUILTIN_NAMES = [...FIXED_BUILTINS.keys(), ...ADDITIONS.keys()];
const WORDS = ['TRUE', 'FALSE', 'nothing', 'break', 'next'];

const OPENINGS = {
  read: 'Undefined variable',
  call: 'Undefined function',
  assign: 'Cannot assign to undeclared variable',
};

function spellingHint(name: string, use: NameUse, { innermost, outer }: VisibleNames): string | undefined {
  const visible = [...innermost, ...outer, ...(use === 'call' ? BUILTIN_NAMES : [])];
  return didYouMean(
    closestName(name, visible) ?? intendedWord([name], use === 'read' ? [...visible, ...WORDS] : visible),
  );
}

const unknownName: Wording['unknownName'] = (name, use, names) => {
  const message = `${OPENINGS[use]} '${name}'`;
  const known = scopeHint(name, names) ?? (use === 'assign' ? undefined : foreignNameHint(ADVICE, name));
  const near = use === 'read' ? closestName(name, names.innermost) : undefined;
  if (near !== undefined) return runtimeFault('name', `${message}. Did you mean '${near}'`, known);
  return runtimeFault('name', message, known ?? spellingHint(name, use, names));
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
  kernels: KERNELS,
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
