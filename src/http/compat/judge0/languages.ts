/** Our languages under Judge0's ids. */
import { type Offer, requireLanguage, TEACHING_LANGUAGES } from '../../../languages/registry.js';
import { type Language, sourceName } from '../../../run/language.js';

/** Judge0's own ids are far below it. */
const FIRST_TEACHING_ID = 1001;

/** Judge0 has an id for each version and compiler. Python 2, which is 70, is another language. */
const JUDGE0_IDS = {
  python: [71, 92, 100, 109, 113],
  javascript: [63, 93, 97, 102],
  c: [48, 49, 50, 75, 103, 104, 110],
  cpp: [52, 53, 54, 76, 105],
};

const JUDGE0_LANGUAGES = new Map<number, Language>([
  ...TEACHING_LANGUAGES.map((each, index) => [FIRST_TEACHING_ID + index, each] as const),
  ...Object.entries(JUDGE0_IDS).flatMap(([name, ids]) =>
    ids.map((id) => [id, requireLanguage(name)] as const),
  ),
]);

/** For an id that has been checked, though perhaps by a process that offers other languages. */
export function languageOfId(id: number): Language {
  const language = JUDGE0_LANGUAGES.get(id);
  if (!language) throw new Error(`No language has the id ${id}`);
  return language;
}

export function offeredById({ offered }: Offer): Map<number, Language> {
  return new Map([...JUDGE0_LANGUAGES].filter(([, { id }]) => offered.includes(id)));
}

/** In Judge0's style, as in `Python (3.14.2)` and `C (Clang 22.1.0)`. */
export function judge0Name(language: Language): string {
  const { name, version } = language;
  if (TEACHING_LANGUAGES.includes(language)) return name;
  return name.endsWith(')') ? `${name.slice(0, -1)} ${version})` : `${name} (${version})`;
}

/** What Judge0 calls the source, which an additional file may import. */
export function sourceFileOf(language: Language): string {
  const isScript = language.hasFiles && !language.isCompiled;
  return isScript ? `script${language.extensions[0] ?? ''}` : sourceName(language, {});
}

export function whyUnknown(id: number, offer: Offer): string | undefined {
  const offered = offeredById(offer);
  if (offered.has(id)) return undefined;
  const idsOf = (language: Language): string =>
    [...offered].flatMap(([each, its]) => (its === language ? each : [])).join(', ');
  const known = [...new Set(offered.values())].map((language) => `${language.name}: ${idsOf(language)}`);
  return `language with id ${id} doesn't exist. The ids here are ${known.join('; ')}`;
}
