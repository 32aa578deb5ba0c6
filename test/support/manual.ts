/** The pages of the manual, and the programs in them and in examples/programs. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readExamples } from '../../scripts/examples.js';
import { findLanguage, TEACHING_LANGUAGES } from '../../src/languages/registry.js';
import { runHere } from './engine.js';
import { ROOT } from './processes.js';

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');
export const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}docs`, { recursive: true }).map((path) => `docs/${path}`),
].filter((path) => path.endsWith('.md'));

export function blocksOf(page) {
  return [...read(page).matchAll(/^```([\w-]+)\n(.*?)^```$/gms)].map(([, tag, text]) => ({ tag, text }));
}

/** A block tagged with a language is a program. Those after it tagged input, output and error belong to it. */
function programsOf(page) {
  const programs = [];
  for (const { tag, text } of blocksOf(page)) {
    if (findLanguage(tag))
      programs.push({ place: page, language: tag, source: text, input: '', output: '', error: '' });
    else if (['input', 'output', 'error'].includes(tag)) programs.at(-1)[tag] = text;
  }
  return programs;
}

export const PAGE_PROGRAMS = PAGES.flatMap(programsOf);

export const EXAMPLES = readExamples().map(({ title, stdin, expected, ...code }) => ({
  ...code,
  place: title,
  input: stdin,
  output: expected,
  error: '',
}));

export const isTeaching = ({ language }) => TEACHING_LANGUAGES.includes(findLanguage(language));

/** These take seconds each, and with an empty cache much longer. */
export const isCpp = ({ language }) => findLanguage(language).id === 'cpp';

/** A page may show only the start of an error. */
function expectAsShown({ stdout, stderr }, { output, error }) {
  expect(stdout).toBe(output);
  expect(error ? stderr.slice(0, error.length) : stderr).toBe(error);
}

export async function expectOverHttp({ http }, program) {
  const { language, source, input } = program;
  expectAsShown((await http.post('/v1/run').send({ language, source, stdin: input })).body, program);
}

export function expectInTier(tier, program) {
  const result = runHere(program.language, program.source, tier, { stdin: program.input });
  expectAsShown(result, program);
  if (!program.error) expect(result.status).toBe('ok');
}
