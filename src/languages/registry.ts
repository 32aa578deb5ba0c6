import { keeper } from '../engine/arena/keeper.js';
import type { Heap, Host } from '../run/host.js';
import type { Language } from '../run/language.js';
import { type LimitPolicy, type LimitRange, limitRange } from '../run/limits.js';
import { clip } from '../run/source-text.js';
import { instances } from '../wasm/instance.js';
import { c, cpp } from './c/index.js';
import { calc } from './calc/index.js';
import { hades } from './hades/index.js';
import { javascript } from './javascript/index.js';
import { kemlang, kemlangPy } from './kemlang/index.js';
import { kimi } from './kimi/index.js';
import { python } from './python/index.js';

/** Add to the end: a language's place here fixes its id in the Judge0 API. */
export const TEACHING_LANGUAGES: readonly Language[] = [kemlang, kemlangPy, kimi, hades, calc];

export const LANGUAGES: readonly Language[] = [...TEACHING_LANGUAGES, python, javascript, c, cpp];

const byName = new Map(
  LANGUAGES.flatMap((language) =>
    [language.id, ...language.aliases].map((name) => [name, language] as const),
  ),
);

/** By id or alias, in any letter case. */
export function findLanguage(name: string): Language | undefined {
  return byName.get(name.toLowerCase());
}

/** The languages that a process runs, by id. */
export interface Offer {
  offered: readonly string[];
  /** Those that lack their optional package. */
  uninstalled: readonly string[];
}

export const FULL_OFFER: Offer = { offered: LANGUAGES.map(({ id }) => id), uninstalled: [] };

export function offeredLanguages({ offered }: Offer): Language[] {
  return LANGUAGES.filter(({ id }) => offered.includes(id));
}

export function whyNotOffered(name: string, { offered, uninstalled }: Offer): string | undefined {
  const language = findLanguage(name);
  if (!language)
    return `unknown language ${JSON.stringify(clip(name, 40))}; the known ones are ${offered.join(', ')}`;
  if (offered.includes(language.id)) return undefined;
  return uninstalled.includes(language.id)
    ? `${language.name} needs an optional package that is not installed: npm install --save-exact ${language.needsPackage ?? ''}`
    : `${language.name} is not in PADDOCK_LANGUAGES; the languages offered are ${offered.join(', ')}`;
}

/** Every request asks for one. */
const knownRanges = new WeakMap<LimitPolicy, Map<Language | undefined, LimitRange>>();

export function limitsOfLanguage(name: string, policy: LimitPolicy): LimitRange {
  const language = findLanguage(name);
  let ranges = knownRanges.get(policy);
  if (!ranges) knownRanges.set(policy, (ranges = new Map<Language | undefined, LimitRange>()));
  let range = ranges.get(language);
  if (!range) ranges.set(language, (range = limitRange(policy, language?.defaultLimits)));
  return range;
}

export function requireLanguage(name: string): Language {
  const language = findLanguage(name);
  if (!language) throw new Error(whyNotOffered(name, FULL_OFFER));
  return language;
}

/** By extension, in any letter case, and past a `.txt` that an editor added. */
export function languageOfFile(fileName: string): Language | undefined {
  const name = fileName.toLowerCase().replace(/\.txt$/, '');
  return LANGUAGES.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}

/** For a thread that has just answered, in a pool of so many workers: does now what its next run would have to wait for. */
export function tidyLanguages({ heap }: Host, workers: number): void {
  instances.tidy(heap);
  keeper.tidy(heap, workers);
}

/** For a thread whose run has come to need this much: frees what the runtimes keep only for speed. */
export function yieldMemory(heap: Heap, neededBytes: number): void {
  keeper.yieldTo(heap, neededBytes);
}
