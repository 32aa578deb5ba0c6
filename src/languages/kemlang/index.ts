import type { FaultKind } from '../../engine/fault.js';
import type { Language } from '../../engine/language.js';
import { plainWording } from '../shared/wording.js';
import { type Dialect, documented, pythonPackage } from './dialects.js';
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

function frontEnd(dialect: Dialect): Omit<Language, 'id' | 'name' | 'aliases' | 'extensions'> {
  const operators = operatorsOf(dialect);
  return {
    example: EXAMPLE,
    parse: (source, interactive) => parse(source, interactive, operators),
    headline: (kind, { message }) => `${STAGES[kind] ?? 'Runtime'} Error: ${message}`,
    wording: plainWording,
  };
}

export const kemlang: Language = {
  id: 'kemlang',
  name: 'KemLang',
  aliases: ['kem', 'jsk'],
  extensions: ['.jsk', '.kem'],
  ...frontEnd(documented),
};

/** It has no extension of its own: its files look like any KemLang file. */
export const kemlangPy: Language = {
  id: 'kemlang-py',
  name: 'KemLang (Python package)',
  aliases: ['kem-py'],
  extensions: [],
  ...frontEnd(pythonPackage),
};
