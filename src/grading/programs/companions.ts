/** The files that go with a program's entry: its modules, headers, further sources and data. */
import { isUtf8 } from 'node:buffer';
import type { Submission } from '../../judge/model.js';
import { languageOfFile, requireLanguage } from '../../languages/registry.js';
import { MAX_FILES, MAX_FILES_BYTES, type ProgramFile, whyBadFiles, whyBadName } from '../../run/files.js';
import { MIB } from '../../run/limits.js';
import { decodeText } from '../files/decoding.js';
import { CapExceeded, isWithin } from '../files/entry.js';
import { naming } from '../files/open.js';
import { HEADER } from '../files/program.js';
import { groupBy } from '../lists.js';
import { definesMain, importsOf, isLinked, type SourceFile } from './entry-file.js';
import {
  type HandedIn,
  listedFiles,
  originalName,
  ownBaseName,
  ownName,
  type Remarks,
  withoutExtension,
} from './handed-in.js';

/** Reports, pictures, backups and build products go along only if the program names them. */
const UNLIKELY_DATA =
  /(?:\.(?:pdf|docx?|odt|rtf|pptx?|pages|html?|md|png|jpe?g|gif|heic|mp4|mov|exe|o|obj|pyc|swp|bak|orig)|~|#)$/i;

/** The entry's folder, or one above it if the program reaches out of that. */
function rootOf(entry: HandedIn, needed: HandedIn[]): string[] {
  const root = entry.ownPath.slice(0, -1);
  const within = new Set(needed.filter((file) => isWithin(root, file.ownPath)).map(ownBaseName));
  const outside = needed.filter((file) => !within.has(ownBaseName(file)));
  while (!outside.every((file) => isWithin(root, file.ownPath))) root.pop();
  return root;
}

/** A source is known by its extension, in lower case and without a `.txt` that an editor added. */
function runnable(name: string): string {
  if (!languageOfFile(name)) return name;
  return name.replace(/\.txt$/i, '').replace(/\.[^.]+$/, (extension) => extension.toLowerCase());
}

/** All of these are linked into one program, so another `main`, or a second copy of a file, must stay out. */
function linkable(entry: SourceFile, others: SourceFile[], remarks: Remarks): SourceFile[] {
  const isNear = ({ file }: SourceFile): number =>
    Number(isWithin(entry.file.ownPath.slice(0, -1), file.ownPath));
  const parts = others
    .filter((other) => !definesMain(other))
    .sort((a, b) => isNear(b) - isNear(a) || a.file.ownPath.length - b.file.ownPath.length);
  const kept = parts.filter(
    (part) => parts.find(({ file }) => ownBaseName(file) === ownBaseName(part.file)) === part,
  );
  const copies = parts.filter((part) => !kept.includes(part)).map(({ file }) => file);
  if (copies.length > 0) remarks.guess(`Taken for copies, and not compiled: ${listedFiles(copies)}`);
  const included = kept
    .filter(({ file }) => entry.source.includes(`"${ownBaseName(file)}"`))
    .map(({ file }) => file);
  if (included.length > 0)
    remarks.guess(`Included and also compiled, which may define things twice: ${listedFiles(included)}`);
  return kept;
}

interface Companion {
  file: HandedIn;
  /** Without it the program cannot be judged fairly. */
  isNeeded: boolean;
  /** If it has been read already. */
  source?: string;
}

async function contentOf({ file, source }: Companion): Promise<Omit<ProgramFile, 'name'>> {
  if (source !== undefined) return { content: source };
  const bytes = await file.read();
  if (HEADER.test(ownName(file))) return { content: decodeText(bytes).text };
  return isUtf8(bytes)
    ? { content: bytes.toString() }
    : { content: bytes.toString('base64'), encoding: 'base64' };
}

/** Takes the needed ones first. One that is not needed is left out if it breaks a rule, with a note. */
async function gather(
  companions: (Companion & { name: string })[],
  fileName: string,
  remarks: Remarks,
): Promise<ProgramFile[]> {
  const files: ProgramFile[] = [];
  let bytes = 0;
  const add = async (companion: Companion & { name: string }): Promise<void> => {
    const { name, file } = companion;
    if (files.length === MAX_FILES || bytes + file.size > MAX_FILES_BYTES)
      throw new Error(
        `a program may have at most ${MAX_FILES} further files, of ${MAX_FILES_BYTES / MIB} MiB in all`,
      );
    const alike = files.filter((other) => other.name.startsWith(name) || name.startsWith(other.name));
    const objection = whyBadFiles([...alike, { name, content: '' }], fileName);
    if (objection) throw new Error(objection);
    files.push({ name, ...(await contentOf(companion)) });
    bytes += file.size;
  };
  const leftOut: HandedIn[] = [];
  for (const companion of companions.toSorted((a, b) => Number(b.isNeeded) - Number(a.isNeeded))) {
    await naming(ownName(companion.file), () => add(companion)).catch((error: Error) => {
      if (companion.isNeeded || error instanceof CapExceeded) throw error;
      leftOut.push(companion.file);
    });
  }
  if (leftOut.length > 0)
    remarks.guess(`Too large, badly named or unreadable, so left out: ${listedFiles(leftOut)}`);
  return files;
}

/** Its own name, unless that would not run as its language, or would tell a service whose it is. */
function entryName({ file, language }: SourceFile, name: string): string {
  const { extensions } = requireLanguage(language);
  const extension = extensions.find((each) => name.endsWith(each));
  const isFit = extension !== undefined && !file.bearsOwnersName && !whyBadName(name);
  return isFit ? name : `main${extension ?? extensions[0] ?? ''}`;
}

/** `sources` are the student's others in the entry's language, and `rest` their files that are in none. */
export async function withCompanions(
  entry: SourceFile,
  sources: SourceFile[],
  rest: HandedIn[],
  remarks: Remarks,
): Promise<Submission> {
  const { language, source } = entry;
  const parts = isLinked(language) ? linkable(entry, sources, remarks) : sources;
  const all = [entry, ...parts];
  const imported = new Set(parts.length > 0 ? all.flatMap((program) => importsOf(program, all)) : []);
  const isCalledFor = (path: string): boolean => {
    const name = path.replace(/.*\//, '');
    if (languageOfFile(name)) return isLinked(language) || imported.has(withoutExtension(name));
    return (isLinked(language) && HEADER.test(name)) || all.some((program) => program.source.includes(name));
  };
  const isNeeded = (file: HandedIn): boolean => [ownName(file), originalName(file)].some(isCalledFor);
  const companions: Companion[] = [
    ...parts.map(({ file, source }) => ({ file, source, isNeeded: isNeeded(file) })),
    ...rest.map((file) => ({ file, isNeeded: isNeeded(file) })),
  ].filter(({ file, isNeeded }) => isNeeded || !(file.bearsOwnersName || UNLIKELY_DATA.test(ownName(file))));

  const root = rootOf(entry.file, [
    entry.file,
    ...companions.filter((each) => each.isNeeded).map(({ file }) => file),
  ]);
  const fromRoot = (path: string): string => runnable(path.split('/').slice(root.length).join('/'));
  const originals = groupBy([entry, ...companions], ({ file }) => originalName(file));
  // Canvas renames a second helper.py to helper-1.py, and the program still imports helper.
  const nameOf = (file: HandedIn): string => {
    const original = originalName(file);
    const isRenamed =
      originals.get(original)?.length === 1 &&
      isCalledFor(original) &&
      !all.some((program) => program.source.includes(ownBaseName(file)));
    return fromRoot(isRenamed ? original : ownName(file));
  };
  const fileName = entryName(entry, fromRoot(ownName(entry.file)));
  const within = companions.filter(({ file }) => isWithin(root, file.ownPath));
  const files = await gather(
    within.map((each) => ({ ...each, name: nameOf(each.file) })),
    fileName,
    remarks,
  );
  return { language, source, fileName, ...(files.length > 0 && { files }) };
}
