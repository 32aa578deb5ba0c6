/** Finds the one program among a student's files, or says why it cannot. */
import { languageOfFile } from '../languages/registry.js';
import { MIB } from '../run/limits.js';
import { GUESSED_ENCODING_NOTE } from './files/decoding.js';
import { baseName, type Budget, CapExceeded, type Entry, pathText } from './files/entry.js';
import { naming } from './files/open.js';
import { readProgram } from './files/program.js';
import { listZip } from './files/zip.js';

/** Caps on one student's own archives. Past them, only that student goes ungraded. */
const MAX_ZIP_NESTING = 2;
const MAX_OWN_ZIP_BYTES = 64 * MIB;
export const MAX_OWN_ENTRIES = 5000;

/** More candidates than this are not read to see whether they are copies of one another. */
const MAX_COMPARED = 8;
const MAX_LISTED = 8;

export interface HandedIn extends Entry {
  /** As the student named it, without what the platform added. */
  ownPath: string[];
  upload?: number | undefined;
}

export interface ChoiceOptions {
  /** The file to grade where there are several. */
  main?: string | undefined;
  /** In place of the one that the extension names. */
  language?: string | undefined;
}

export type Choice = { file: string; language: string; source: string } | { file: null; reason: string };

function isZip(name: string): boolean {
  return /\.zip$/i.test(name);
}

export function mayHoldProgram(name: string): boolean {
  return isZip(name) || languageOfFile(name) !== undefined;
}

export function withoutExtension(name: string): string {
  return (languageOfFile(name) ? name.replace(/\.txt$/i, '') : name).replace(/(?<=.)\.[^.]+$/, '');
}

function ownName({ ownPath }: HandedIn): string {
  return ownPath.join('/');
}

function listed(files: HandedIn[]): string {
  const rest = files.length - MAX_LISTED;
  return files.slice(0, MAX_LISTED).map(ownName).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Canvas adds `-1`, `-2` and so on to the name of a file that is handed in again. */
function originalName(file: HandedIn): string {
  return file.upload === undefined ? ownName(file) : ownName(file).replace(/-\d+(?=(\.[a-z]+)+$)/i, '');
}

function isNamed(file: HandedIn, main: string): boolean {
  const names = [ownName(file), originalName(file)].map((name) => `/${name.toLowerCase()}`);
  const forms = names.flatMap((name) => [
    name,
    name.replace(/\.txt$/, ''),
    ...(languageOfFile(name) ? [withoutExtension(name)] : []),
  ]);
  return forms.some((form) => form.endsWith(`/${main.normalize().toLowerCase()}`));
}

export class ProgramChooser {
  readonly notes: string[] = [];
  private entriesLeft = MAX_OWN_ENTRIES;
  private zipBytesLeft = MAX_OWN_ZIP_BYTES;

  constructor(
    private readonly options: ChoiceOptions,
    private readonly budget: Budget,
  ) {}

  async choose(handedIn: HandedIn[]): Promise<Choice> {
    try {
      const files = await this.unzipped(this.latestUploads(handedIn), 0);
      return await this.onlyProgram(this.candidates(files), files);
    } catch (error) {
      if (error instanceof CapExceeded) throw error;
      return { file: null, reason: (error as Error).message };
    }
  }

  /** Where a file and its renamed later versions are all there, the last upload stands for them. */
  private latestUploads(files: HandedIn[]): HandedIn[] {
    const uploads = files.filter((file) => file.upload !== undefined && file.ownPath.length === 1);
    const superseded = uploads.filter((file) => {
      const versions = uploads.filter((other) => originalName(other) === originalName(file));
      const hasOriginal = versions.some((other) => ownName(other) === originalName(file));
      return (
        hasOriginal &&
        versions.some(
          (other) => ownName(other) !== ownName(file) && Number(other.upload) > Number(file.upload),
        )
      );
    });
    if (superseded.length > 0) this.notes.push(`A later upload replaces ${listed(superseded)}`);
    return files.filter((file) => !superseded.includes(file));
  }

  private async unzipped(files: HandedIn[], depth: number): Promise<HandedIn[]> {
    const found: HandedIn[] = [];
    for (const file of files) {
      if (!isZip(baseName(file))) found.push(file);
      else
        found.push(
          ...(await this.unzipped(await naming(ownName(file), () => this.list(file, depth)), depth + 1)),
        );
    }
    return found;
  }

  private async list(zip: HandedIn, depth: number): Promise<HandedIn[]> {
    if (depth >= MAX_ZIP_NESTING) throw new Error(`archives may nest at most ${MAX_ZIP_NESTING} deep`);
    this.zipBytesLeft -= zip.size;
    if (this.zipBytesLeft < 0)
      throw new Error(`a student's archives may be at most ${MAX_OWN_ZIP_BYTES / MIB} MiB`);
    const entries = await listZip(await zip.read(), this.budget, this.entriesLeft);
    this.entriesLeft -= entries.length;
    return entries
      .filter(({ isFolder }) => !isFolder)
      .map((entry) => ({
        ...entry,
        path: [...zip.path, ...entry.path],
        ownPath: [...zip.ownPath, ...entry.path],
      }));
  }

  private candidates(files: HandedIn[]): HandedIn[] {
    const { main, language } = this.options;
    const named = main === undefined ? [] : files.filter((file) => isNamed(file, main));
    if (named.length > 0) return named;
    const programs = files.filter((file) => languageOfFile(baseName(file)));
    if (main !== undefined && programs.length > 0) this.notes.push(`No file is named ${main}`);
    if (programs.length > 0 || language === undefined) return programs;
    return files.filter((file) => /^[^.]+$|\.txt$/i.test(baseName({ path: file.ownPath })));
  }

  private async onlyProgram(candidates: HandedIn[], files: HandedIn[]): Promise<Choice> {
    const [first] = candidates;
    if (!first)
      throw new Error(
        files.length === 0 ? 'No files were handed in' : `No program file among: ${listed(files)}`,
      );
    const several = new Error(`Several candidates: ${listed(candidates)}. Choose one with --main`);
    if (candidates.length > MAX_COMPARED) throw several;

    const programs = await Promise.all(
      candidates.map((file) => naming(ownName(file), () => readProgram(file, this.options.language))),
    );
    const [program] = programs;
    if (
      !program ||
      programs.some(({ source, language }) => source !== program.source || language !== program.language)
    )
      throw several;
    if (candidates.length > 1) this.notes.push(`These hold the same program: ${listed(candidates)}`);
    if (program.isGuess) this.notes.push(`${ownName(first)} ${GUESSED_ENCODING_NOTE}`);
    return { file: pathText(first), language: program.language, source: program.source };
  }
}
