/** The teacher's files that go with every program: headers, modules, data, and drivers that call its functions. */
import type { Submission } from '../../judge/model.js';
import { findLanguage, requireLanguage } from '../../languages/registry.js';
import { bytesOf, overlay, type ProgramFile } from '../../run/files.js';
import { sourceName } from '../../run/language.js';
import type { Entry } from '../files/entry.js';
import type { Included } from './model.js';
import type { Package } from './package.js';
import { languageOfCode, programFiles, programsIn, withoutDotFiles } from './programs.js';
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

async function withDriverApart(language: string, files: ProgramFile[]): Promise<Included> {
  const driver = files.find(({ name }) => DRIVERS[language]?.test(name));
  if (!driver) return { files };
  const { name, content: source } = driver;
  const lacking = (await importedFiles(source, language)).filter(
    (imported) => !files.some((file) => file.name === imported),
  );
  const wants = new Set(lacking).size === 1 ? lacking[0] : undefined;
  return { files: files.filter((file) => file !== driver), driver: { name, source, wants } };
}

export async function includedFor(pkg: Package, language: string, entries: Entry[]): Promise<Included> {
  return withDriverApart(language, await programFiles(pkg, entries));
}

/** The files of each folder in `include/`, by its language or under `default`. */
async function readFolders(pkg: Package): Promise<Map<string, ProgramFile[]>> {
  const folders = new Map<string, ProgramFile[]>();
  for (const [code, entries] of programsIn(pkg, 'include')) {
    if (entries.every(isLoose)) continue;
    const language = code === 'default' ? code : findLanguage(languageOfCode(code))?.id;
    if (language !== undefined) folders.set(language, await programFiles(pkg, entries, 2));
    else
      pkg.warn(
        `include/${code}/ names no language of ours, so no program is given it. ` +
          'A folder that every program needs belongs in include/default/',
      );
  }
  return folders;
}

function isLoose({ path }: Entry): boolean {
  return path.length === 2;
}

/** From `include/LANGUAGE/` and `include/default/`. Files directly in `include/` go to every language. */
export async function readIncluded(pkg: Package, testsFunctions: boolean): Promise<Record<string, Included>> {
  const loose = await programFiles(pkg, withoutDotFiles(pkg.under('include')).filter(isLoose));
  const folders = await readFolders(pkg);
  const included: Record<string, Included> = {};
  for (const language of new Set(['default', ...Object.keys(DRIVERS), ...folders.keys()])) {
    const own = folders.get(language);
    const files = overlay(loose, own ?? folders.get('default'));
    const hasOwnDriver = own?.some(({ name }) => DRIVERS[language]?.test(name));
    const found = hasOwnDriver || !testsFunctions ? await withDriverApart(language, files) : { files };
    // Among the files for every language, a `main.py` that imports nothing of the student's is only given to them.
    included[language] = hasOwnDriver || found.driver?.wants !== undefined ? found : { files };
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
