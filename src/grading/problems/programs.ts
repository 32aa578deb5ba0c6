/** The programs that a package holds, such as checkers and solutions. Each is a file or a folder. */
import type { CheckerProtocol, Submission } from '../../judge/model.js';
import { languageOfFile, requireLanguage } from '../../languages/registry.js';
import type { ProgramFile } from '../../run/files.js';
import { baseName, type Entry } from '../files/entry.js';
import { sourceLanguage } from '../files/program.js';
import { groupBy } from '../lists.js';
import { definesMain, hasEntryName, isLinked } from '../programs/entry-file.js';
import type { Checker } from './model.js';
import type { Package } from './package.js';

/** The names that packages have for our languages. */
const LANGUAGE_CODES: Partial<Record<string, string>> = {
  python3: 'python',
  python3numpy: 'python',
  cppgmp: 'cpp',
  cgmp: 'c',
};

export function languageOfCode(code: string): string {
  return LANGUAGE_CODES[code] ?? code;
}

/** Dot files, such as .gitignore, are no part of a program. */
export function withoutDotFiles(files: Entry[]): Entry[] {
  return files.filter((file) => !baseName(file).startsWith('.'));
}

/** The programs directly inside a folder, by name. */
export function programsIn(pkg: Package, folder: string): Map<string, Entry[]> {
  const depth = folder.split('/').length;
  return groupBy(withoutDotFiles(pkg.under(folder)), ({ path }) => path[depth] ?? '');
}

/** `depth` is how many folders to leave out. Without it, all are left out. */
function nameFrom({ path }: Entry, depth: number | undefined): string {
  return path.slice(depth ?? -1).join('/');
}

/** Byte for byte. */
export async function dataFile(pkg: Package, file: Entry, depth?: number): Promise<ProgramFile> {
  const content = (await pkg.bytes(file)).toString('base64');
  return { name: nameFrom(file, depth), content, encoding: 'base64' };
}

/** Sources and headers are decoded, as a student's are, and the rest is data. */
export async function programFiles(pkg: Package, files: Entry[], depth?: number): Promise<ProgramFile[]> {
  const read: ProgramFile[] = [];
  for (const file of files) {
    const language = sourceLanguage(baseName(file));
    if (language === undefined) read.push(await dataFile(pkg, file, depth));
    else read.push({ name: nameFrom(file, depth), content: await pkg.source(file, language) });
  }
  return read;
}

function languageOf(file: Entry): string | undefined {
  return /\.(?:C|c\+\+)$/.test(baseName(file)) ? 'cpp' : languageOfFile(baseName(file))?.id;
}

function isPython2(file: Entry, source: string): boolean {
  return languageOf(file) === 'python' && /^#!.*python2/.test(source);
}

/** Gives the reason instead, if it is in no language of ours. `entry` is the file to start from, if that is stated. */
export async function readPackageProgram(
  pkg: Package,
  files: Entry[],
  { depth, entry }: { depth?: number | undefined; entry?: string | undefined } = {},
): Promise<Submission | string> {
  const sources = [];
  for (const own of files) {
    const language = languageOf(own);
    if (language !== undefined) sources.push({ own, language, source: await pkg.program(own, language) });
  }
  const start =
    sources.find(({ own }) => baseName(own) === entry) ??
    sources.find((each) => isLinked(each.language) && definesMain(each)) ??
    sources.find(({ own }) => hasEntryName(baseName(own))) ??
    sources.find(({ source }) => /__name__\s*==|require\.main\b/.test(source)) ??
    sources[0];
  if (!start) return 'its language is not one of ours';
  const { own, language, source } = start;
  if (isPython2(own, source)) return 'Python 2 is not one of our languages';
  const others = await programFiles(
    pkg,
    files.filter((file) => file !== own),
    depth,
  );
  return { language, source, fileName: nameFrom(own, depth), ...(others.length > 0 && { files: others }) };
}

/** A teaching language has neither files nor exit codes, so a checker in one keeps to our own protocol. */
export async function readChecker(
  pkg: Package,
  files: Entry[],
  protocol: CheckerProtocol,
  depth?: number,
): Promise<Checker> {
  const program = await readPackageProgram(pkg, files, { depth });
  if (typeof program === 'string') return pkg.refuse(files[0], `this checker cannot be run: ${program}`);
  return { ...program, protocol: requireLanguage(program.language).hasFiles ? protocol : 'paddock' };
}

/** A checker's source, with the headers that it includes from anywhere in the package, the nearest first. */
export async function withHeaders(pkg: Package, source: Entry): Promise<Entry[]> {
  const found = new Set([source]);
  for (const file of found) {
    for (const [, name] of (await pkg.text(file)).matchAll(
      /^\s*#\s*include\s*["<]([^">]+\.h(?:pp)?)[">]/gm,
    )) {
      const beside = pkg.find([...source.path.slice(0, -1), name].join('/'));
      const header = beside ?? pkg.files.find((each) => baseName(each) === name);
      if (header) found.add(header);
    }
  }
  return [...found];
}

/** The other layouts' interactors have protocols of their own. */
export function refuseInteractive(pkg: Package, declaredIn: Entry | undefined): never {
  return pkg.refuse(
    declaredIn,
    'interactive problems are not supported in this layout, only in the ICPC format',
  );
}
