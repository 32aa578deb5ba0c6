/** A student's files, and what their names say. */
import { languageOfFile, TEACHING_LANGUAGES } from '../../languages/registry.js';
import { ARCHIVE_EXTENSION } from '../files/archive.js';
import type { Entry } from '../files/entry.js';
import { listed } from '../lists.js';

export interface HandedIn extends Entry {
  /** As the student named it, without what the platform added. */
  ownPath: string[];
  upload?: number | undefined;
  /** Its name is all that says whose it is, and so must not go to a service. */
  bearsOwnersName?: boolean;
}

/** What the teacher is told of one student's work. */
export class Remarks {
  readonly notes: string[] = [];
  /** The notes on which the grade may hang. */
  readonly guesses: string[] = [];

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  guess(text: string): void {
    if (!this.notes.includes(text)) this.guesses.push(text);
    this.note(text);
  }
}

export function ownName({ ownPath }: HandedIn): string {
  return ownPath.join('/');
}

export function ownBaseName({ ownPath }: HandedIn): string {
  return ownPath.at(-1) ?? '';
}

export function listedFiles(files: HandedIn[]): string {
  return listed(files.map(ownName));
}

export function isTeachingLanguage(id: string | undefined): boolean {
  return TEACHING_LANGUAGES.some((language) => language.id === id);
}

export function isTeachingProgram(name: string): boolean {
  return isTeachingLanguage(languageOfFile(name)?.id);
}

/** `isProgram` says whether a `.txt` is one that an editor added. */
export function withoutExtension(name: string, isProgram = languageOfFile(name) !== undefined): string {
  if (ARCHIVE_EXTENSION.test(name)) return name.replace(ARCHIVE_EXTENSION, '') || name;
  return (isProgram ? name.replace(/\.txt$/i, '') : name).replace(/(?<=.)\.[^.]+$/, '');
}

const VERSION = /-(\d+)(?=(\.[a-z]+)+$)/i;

/** Canvas adds `-1`, `-2` and so on to the name of a file that is handed in again. */
export function originalName(file: HandedIn): string {
  return file.upload === undefined ? ownName(file) : ownName(file).replace(VERSION, '');
}

export function originalBaseName(file: HandedIn): string {
  return originalName(file).replace(/.*\//s, '');
}

export function versionOf(file: HandedIn): number {
  return file.upload === undefined ? 0 : Number(VERSION.exec(ownName(file))?.[1] ?? 0);
}
