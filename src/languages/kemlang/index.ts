import type { FaultKind } from '../../engine/fault.js';
import type { FrontEnd } from '../../engine/front-end.js';
import { engineLanguage } from '../../engine/language.js';
import { plainWording } from '../shared/wording.js';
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

function frontEnd(dialect: Dialect): FrontEnd {
  const operators = operatorsOf(dialect);
  return {
    tokenize,
    parse: (source, interactive) => parse(source, interactive, operators),
    headline: (kind, { message }) => `${STAGES[kind] ?? 'Runtime'} Error: ${message}`,
    wording: plainWording,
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
