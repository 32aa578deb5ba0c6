/** Which of a student's Python, JavaScript, C or C++ files a run starts from. */
import { spansOf } from '../syntax/spans.js';
import {
  type HandedIn,
  listedFiles,
  originalBaseName,
  ownBaseName,
  ownName,
  type Remarks,
  withoutExtension,
} from './handed-in.js';

export interface SourceFile {
  file: HandedIn;
  language: string;
  source: string;
}

const ENTRY_NAME = /^(?:(?:main|__main__)\.py|(?:main|index)\.[cm]?js|main\.(?:c|cc|cpp|cxx))(?:\.txt)?$/i;

/** Tests and tools' settings import the program, or stand apart from it, without being it. */
const AUXILIARY =
  /(?:^|\/)(?:tests?\/|test_|(?:tests?|setup|conftest|__init__)\.[a-z]+$)|[._](?:tests?|spec|config)\.[a-z]+$/i;

export function hasEntryName(name: string): boolean {
  return ENTRY_NAME.test(name);
}

function isAuxiliary({ file }: SourceFile): boolean {
  return AUXILIARY.test(ownName(file));
}

/** Its files are joined by a linker, and not by importing one another. */
export function isLinked(language: string): boolean {
  return language === 'c' || language === 'cpp';
}

function codeOf({ source, language }: Omit<SourceFile, 'file'>, without: string[]): string {
  return spansOf(source, language)
    .map(({ text, kind }) => (without.includes(kind) ? ' ' : text))
    .join('');
}

export function definesMain(program: Omit<SourceFile, 'file'>): boolean {
  return /\bmain\s*\([^(){};]*\)[^(){};]*\{/.test(codeOf(program, ['comment', 'string']));
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** The names, without folders or extensions, of what it imports or includes. */
export function importsOf(program: SourceFile, all: SourceFile[]): string[] {
  if (program.language === 'python') {
    const modules = new Set(all.flatMap(({ file }) => moduleNamesOf(file)));
    const statements = codeOf(program, ['comment', 'string']).match(
      /\b(?:from[ \t]+[^\s]+[ \t]+)?import\b[ \t]*(?:\([^()]*\)|[^\n;]*)/g,
    );
    return (statements ?? []).flatMap((statement) => {
      const [from = '', imported = ''] = statement.replace(/\bas\s+\S+/g, '').split(/\bimport\b/);
      // In `from a import b`, b is a module only if a is a package.
      const isModule = from !== '' && modules.has(wordsIn(from).at(-1) ?? '');
      return wordsIn(isModule ? from : `${from} ${imported}`);
    });
  }
  const paths = codeOf(program, ['comment']).matchAll(
    /\b(?:require|import|from|include)\s*(?:\(\s*)?["'`]([^"'`\n]+)["'`]/g,
  );
  return [...paths].flatMap(([, path = '']) => {
    const name = path.split('/').at(-1) ?? '';
    // A folder stands for its index.js.
    const isFolder = all.some(({ file }) => file.ownPath.at(-2) === name);
    return isFolder ? [name, 'index'] : [withoutExtension(name)];
  });
}

/** Also as it was before Canvas numbered it. */
function moduleNamesOf(file: HandedIn): string[] {
  return [ownBaseName(file), originalBaseName(file)].map((name) => withoutExtension(name));
}

function looksRunnable({ file, source }: SourceFile): boolean {
  return /^main\b/i.test(ownBaseName(file)) || /__name__\s*==|require\.main\b/.test(source);
}

function starters(programs: SourceFile[]): SourceFile[] {
  const imports = programs.map((program) => ({ program, names: new Set(importsOf(program, programs)) }));
  const isImported = ({ file, language }: SourceFile): boolean =>
    imports.some(
      ({ program, names }) =>
        program.file !== file &&
        program.language === language &&
        moduleNamesOf(file).some((name) => names.has(name)),
    );
  return programs.filter((program) =>
    isLinked(program.language) ? definesMain(program) : !isImported(program),
  );
}

/** Those that may be the entry. If there is one, it is. */
export function entryCandidates(programs: SourceFile[], remarks: Remarks): SourceFile[] {
  const ordinary = programs.filter((program) => !isAuxiliary(program));
  const considered = ordinary.length > 0 ? ordinary : programs;
  const found = starters(considered);
  const candidates = found.length > 0 ? found : considered;
  const conventional = candidates.filter(({ file }) => hasEntryName(originalBaseName(file)));
  const [entry, rival] = conventional.length > 0 ? conventional : candidates;
  if (!entry || rival) return candidates;

  // A file that only looks like a test may be the program, unless it uses the one that was chosen.
  const usesEntry = (program: SourceFile): boolean =>
    importsOf(program, programs).some((name) => moduleNamesOf(entry.file).includes(name));
  const apart = programs.filter(
    (program) => !considered.includes(program) && program.source.trim() !== '' && !usesEntry(program),
  );
  const others = [...candidates, ...apart].filter((program) => program !== entry).map(({ file }) => file);
  const imported = considered
    .filter((program) => !isLinked(program.language) && looksRunnable(program) && !looksRunnable(entry))
    .map(({ file }) => file);
  const name = ownName(entry.file);
  if (others.length > 0)
    remarks.guess(`${name} was graded, and not ${listedFiles(others)}, going by their names`);
  else if (imported.length > 0)
    remarks.guess(`${name} was graded, and not ${listedFiles(imported)}, which it imports`);
  else remarks.note(`The program starts from ${name}`);
  return [entry];
}
