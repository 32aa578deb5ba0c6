import { type FaultKind, runtimeFault } from '../../engine/fault.js';
import type { FrontEnd, Wording } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { hintFinder, nameHint } from '../shared/advice.js';
import { TokenStream } from '../shared/token-stream.js';
import { plainWording } from '../shared/wording.js';
import { ADVICE } from './advice.js';
import { type Dialect, documented, pythonPackage } from './dialects.js';
import { tokenize } from './lexer.js';
import { operatorsOf } from './operators.js';
import { parse } from './parser.js';

const STAGES: Partial<Record<FaultKind, string>> = { lexical: 'Lexer', grammar: 'Parse' };

const EXAMPLE = `kem bhai
aa i che 1
farvu {
  bhai bol "kem cho, duniya! " + i
  i che i + 1
} jya sudhi i <= 3
aavjo bhai
`;

const wording: Wording = {
  ...plainWording,
  unknownName(name, use, visible) {
    const declare = use === 'assign' ? `Declare it first: aa ${name} che VALUE` : undefined;
    return runtimeFault('name', `Undefined variable '${name}'`, nameHint(ADVICE, name, visible) ?? declare);
  },
  redeclared: (name) =>
    runtimeFault(
      'name',
      plainWording.redeclared(name).message,
      `To change it, leave out 'aa': ${name} che VALUE`,
    ),
};

function frontEnd(dialect: Dialect): FrontEnd {
  const operators = operatorsOf(dialect);
  return {
    tokenize: (source) => tokenize(source, dialect),
    parse: (source, interactive) =>
      parse(new TokenStream(source, tokenize(source, dialect)), interactive, operators),
    headline: (kind, { message }) => `${STAGES[kind] ?? 'Runtime'} Error: ${message}`,
    wording,
    hintAt: hintFinder(ADVICE),
  };
}

export const kemlang = engineLanguage(
  {
    id: 'kemlang',
    name: 'KemLang',
    aliases: ['kem', 'jsk'],
    extensions: ['.jsk', '.kem'],
    example: EXAMPLE,
  },
  frontEnd(documented),
);

/** It has no extension of its own: its files look like any KemLang file. */
export const kemlangPy = engineLanguage(
  {
    id: 'kemlang-py',
    name: 'KemLang (Python package)',
    aliases: ['kem-py'],
    extensions: [],
    example: EXAMPLE,
  },
  frontEnd(pythonPackage),
);
