/** The teacher's files that go with every program: headers, modules, data, and drivers that call its functions. */
import type { Submission } from '../../judge/model.js';
import { findLanguage, requireLanguage } from '../../languages/registry.js';
import { bytesOf, overlay } from '../../run/files.js';
import { sourceName } from '../../run/language.js';
import type { Entry } from '../files/entry.js';
import type { Included } from './model.js';
import type { Package } from './package.js';
import { languageOfCode, programFiles, programsIn } from './programs.js';
import { surveyPython } from './python-survey.js';

/** In C and C++ a driver is just one more source, which brings the `main`. */
const DRIVERS: Partial<Record<string, RegExp>> = {
  python: /^(?:main|__main__|grader|driver)\.py$/,
  javascript: /^(?:main|grader|driver)\.[cm]?js$/,
};

async function importedFiles(source: string, language: string): Promise<string[]> {
  if (language === 'python')
    return (await surveyPython([source]))[0]?.imports.map((name) => `${name}.py`) ?? [];
  return [...source.matchAll(/\b(?:require\(|from)\s*['"]\.\/([^'"]+)/g)].map(([, name = '']) =>
    /\.\w+$/.test(name) ? name : `${name}.js`,
  );
}

export async function includedFor(
  pkg: Package,
  language: string,
  entries: Entry[],
  depth?: number,
): Promise<Included> {
  const files = await programFiles(pkg, entries, depth);
  const driver = files.find(({ name }) => DRIVERS[language]?.test(name));
  if (!driver) return { files };
  const source = Buffer.from(bytesOf(driver)).toString();
  const lacking = (await importedFiles(source, language)).filter(
    (name) => !files.some((file) => file.name === name),
  );
  const wants = new Set(lacking).size === 1 ? lacking[0] : undefined;
  return { files: files.filter((file) => file !== driver), driver: { name: driver.name, source, wants } };
}

/** From `include/LANGUAGE/` and `include/default/`. Files directly in `include/` go to every language. */
export async function readIncluded(pkg: Package): Promise<Record<string, Included> | undefined> {
  const all = [...programsIn(pkg, 'include')];
  if (all.length === 0) return undefined;
  const loose = await programFiles(
    pkg,
    all.flatMap(([, files]) => files.filter(({ path }) => path.length === 2)),
  );
  const included: Record<string, Included> = { default: { files: loose } };
  for (const [code, entries] of all) {
    const language = code === 'default' ? code : findLanguage(languageOfCode(code))?.id;
    if (language === undefined || entries[0]?.path.length === 2) continue;
    const own = await includedFor(pkg, language, entries, 2);
    included[language] = { ...own, files: overlay(loose, own.files) };
  }
  return included;
}

/** The teacher's files win over the student's. */
export function withIncluded(
  program: Submission,
  included: Record<string, Included> | undefined,
): Submission {
  const language = requireLanguage(program.language);
  const { files: given = [], driver } = included?.[language.id] ?? included?.default ?? {};
  if (!language.hasFiles || (given.length === 0 && !driver)) return program;
  const { source, files: own = [] } = program;
  const name = sourceName(language, program);
  if (driver) {
    const { wants = name } = driver;
    const placed = own.some((file) => file.name === wants) ? name : wants;
    const files = overlay(own, [{ name: placed, content: source }], given).filter(
      (file) => file.name !== driver.name,
    );
    return { language: language.id, source: driver.source, fileName: driver.name, files };
  }
  const files = overlay(own, given);
  const namesake = given.find((file) => file.name === name);
  if (!namesake) return { ...program, files };
  // A lone file only happens to have the name. Among several, it is the student's copy of the teacher's.
  if (own.length === 0) return { ...program, fileName: `submitted_${name}`, files };
  const teachers = Buffer.from(bytesOf(namesake)).toString();
  return { ...program, source: teachers, files: files.filter((file) => file !== namesake) };
}
