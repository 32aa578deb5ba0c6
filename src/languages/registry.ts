import type { Language } from '../run/language.js';
import { clip } from '../run/source-text.js';
import { calc } from './calc/index.js';
import { hades } from './hades/index.js';
import { kemlang, kemlangPy } from './kemlang/index.js';
import { kimi } from './kimi/index.js';

/** Add to the end: a language's place here fixes its id in the Judge0 API. */
export const LANGUAGES: readonly Language[] = [kemlang, kemlangPy, kimi, hades, calc];

const byName = new Map(
  LANGUAGES.flatMap((language) =>
    [language.id, ...language.aliases].map((name) => [name, language] as const),
  ),
);

/** By id or alias, in any letter case. */
export function findLanguage(name: string): Language | undefined {
  return byName.get(name.toLowerCase());
}

export function unknownLanguageMessage(name: string): string {
  const known = LANGUAGES.map(({ id }) => id).join(', ');
  return `unknown language ${JSON.stringify(clip(name, 40))}; the known ones are ${known}`;
}

export function requireLanguage(name: string): Language {
  const language = findLanguage(name);
  if (!language) throw new Error(unknownLanguageMessage(name));
  return language;
}

/** By extension, in any letter case, and past a `.txt` that an editor added. */
export function languageOfFile(fileName: string): Language | undefined {
  const name = fileName.toLowerCase().replace(/\.txt$/, '');
  return LANGUAGES.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}
