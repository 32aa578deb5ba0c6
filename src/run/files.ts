/** The files that come with a program, and the rules for their names. */
import { MIB } from './limits.js';
import { clip } from './source-text.js';

/** For each list of files in a request. They are held outside the program's own memory limit. */
export const MAX_FILES = 256;
export const MAX_FILES_BYTES = 8 * MIB;

/** As on Linux, for one part of a path. Here it bounds the whole name. */
const MAX_NAME_BYTES = 255;

export interface ProgramFile {
  /** From the program's working folder, with `/` between folders. */
  name: string;
  content: string;
  encoding?: 'base64' | undefined;
}

export function bytesOf({ content, encoding }: ProgramFile): Uint8Array {
  return Buffer.from(content, encoding ?? 'utf8');
}

/** `bytesOf` would skip what is not base64, without a word. */
export function isWellEncoded({ content, encoding }: ProgramFile): boolean {
  return !encoding || /^[A-Za-z0-9+/\r\n]*(=[\r\n]*){0,2}$/.test(content);
}

export function totalBytes(files: readonly ProgramFile[] = []): number {
  return files.reduce((sum, { content, encoding }) => sum + Buffer.byteLength(content, encoding), 0);
}

function quoted(name: string): string {
  return JSON.stringify(clip(name, 80));
}

export function whyBadName(name: string): string | undefined {
  const parts = name.split('/');
  if (name === '') return 'a file name must not be empty';
  if (Buffer.byteLength(name) > MAX_NAME_BYTES)
    return `${quoted(name)} is longer than ${MAX_NAME_BYTES} bytes`;
  if (/^([/\\]|[a-z]:[/\\])/i.test(name)) return `${quoted(name)} is absolute, and must be relative`;
  if (name.includes('\\')) return `${quoted(name)} has a backslash; put / between folders`;
  if (/\p{Cc}/u.test(name) || !name.isWellFormed()) return `${quoted(name)} has a character that is not text`;
  if (parts.includes('..')) return `${quoted(name)} has "..", which leaves its folder`;
  if (parts.some((part) => part === '' || part === '.')) return `${quoted(name)} has an empty or "." part`;
  return undefined;
}

/** Whether two files could not both exist: they are the same, or one would be the other's folder. */
function collide(a: string, b: string): boolean {
  return a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`);
}

/** Why these files cannot be in one folder, beside the program's own source if that is named. */
export function whyBadFiles(files: readonly ProgramFile[] = [], sourceName?: string): string | undefined {
  if (files.length > MAX_FILES) return `must have at most ${MAX_FILES} items`;
  for (const [index, { name }] of files.entries()) {
    const objection = whyBadName(name);
    if (objection) return objection;
    if (sourceName !== undefined && collide(name, sourceName))
      return `${quoted(name)} clashes with the source, which is called ${quoted(sourceName)}; see fileName`;
    const earlier = files.slice(0, index).find((other) => collide(name, other.name));
    if (earlier?.name === name) return `${quoted(name)} is given twice`;
    if (earlier) return `${quoted(name)} and ${quoted(earlier.name)} need a file and a folder of one name`;
  }
  return undefined;
}

/** One folder of several lists. A later list wins over an earlier one. */
export function overlay(...lists: (readonly ProgramFile[] | undefined)[]): ProgramFile[] {
  let merged: ProgramFile[] = [];
  for (const list of lists) {
    if (!list) continue;
    merged = [...merged.filter(({ name }) => !list.some((winner) => collide(name, winner.name))), ...list];
  }
  return merged;
}
