import { type FaultKind, runtimeFault } from '../../engine/fault.js';
import type { FrontEnd, Wording } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { foreignNameHint, hintFinder, nameHint } from '../shared/advice.js';
import { pastingHint } from '../shared/characters.js';
import { valuesHint } from '../shared/preview.js';
import { expectedCount } from '../shared/wording.js';
import { ADVICE } from './advice.js';
import { PREDEFINED, RESERVED } from './builtins.js';
import { tokenize } from './lexer.js';
import { parse } from './parser.js';
import { PREVIEW, typeName } from './values.js';

const HEADINGS: Partial<Record<FaultKind, string>> = { name: 'NAME', type: 'TYPE', math: 'MATH' };

const WORD = /^\p{L}(?:[\p{L}\p{M}\d_?!]|-(?!\d))*$/u;

const wording: Wording = {
  // Any character can be part of a symbol, so a pasted one shows only when the symbol is looked up.
  unknownName(name, _, visible) {
    // A name such as `n-1` or `x,` is no misspelling, and the habits say more about it.
    const hint = WORD.test(name) ? nameHint(ADVICE, name, visible) : foreignNameHint(ADVICE, name);
    return runtimeFault('name', `Undefined variable: ${name}`, pastingHint(name, '"') ?? hint);
  },
  redeclared: (name) =>
    runtimeFault('name', `Variable ${name} already exists`, 'A name keeps its value: choose another one'),
  notCallable: (callee) =>
    runtimeFault(
      'type',
      `Only a function can be called, but got ${typeName(callee)}`,
      valuesHint([callee], PREVIEW),
    ),
  wrongArgumentCount(callee, given) {
    const count = expectedCount(callee);
    return runtimeFault(
      'type',
      `${callee.name} takes ${count} argument${count === '1' ? '' : 's'}, but got ${given}`,
    );
  },
};

const frontEnd: FrontEnd = {
  tokenize,
  parse,
  headline: (kind, { message }) => `${HEADINGS[kind] ?? 'SYNTAX'} ERROR! ${message}`,
  wording,
  hintAt: hintFinder(ADVICE),
  predefined: PREDEFINED,
  reserved: RESERVED,
};

export const kimi = engineLanguage(
  {
    id: 'kimi',
    name: 'Kimi',
    aliases: [],
    extensions: ['.kimi'],
    example: `(do
  (define factorial (lambda n (if (= n 0) 1 (* n (factorial (- n 1))))))
  (list (factorial 5) (factorial 25)))
`,
  },
  frontEnd,
);
