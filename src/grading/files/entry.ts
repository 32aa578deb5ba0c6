import { MIB } from '../../run/limits.js';

/** Over everything that one command reads, inner archives included. */
export const MAX_ENTRIES = 100_000;
export const MAX_UNPACKED_BYTES = 1024 * MIB;

/** A file or a folder, on disk or in an archive. */
export interface Entry {
  /** From the root, a name for each level. */
  path: string[];
  isFolder: boolean;
  /** Unpacked. An archive's word for it is checked while reading. */
  size: number;
  read: () => Promise<Buffer>;
  /** For a link: where it leads, from its own folder. */
  target?: (() => Promise<string>) | undefined;
}

/** What to do about file names that are not UTF-8. */
export interface NameOptions {
  /** Their code page, if the user knows it. */
  codePage?: string | undefined;
  onGuess?: ((warning: string) => void) | undefined;
}

export interface ListOptions extends NameOptions {
  maxEntries?: number;
  /** For an archive that must be unpacked to be listed. It throws to stop the unpacking. */
  onUnpack?: (bytes: number) => void;
}

/** The input as a whole is past a cap. Other errors concern one file, and so perhaps only one student. */
export class CapExceeded extends Error {}

/** What is left of the caps. Each is charged before the work that it bounds. */
export class Budget {
  private entries = 0;
  private bytes = 0;

  constructor(private readonly subject: string) {}

  list(entries: number): void {
    this.entries += entries;
    if (this.entries > MAX_ENTRIES)
      throw new CapExceeded(`${this.subject}: it holds more than ${MAX_ENTRIES} entries`);
  }

  unpack(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > MAX_UNPACKED_BYTES) {
      throw new CapExceeded(`${this.subject}: it unpacks to more than ${MAX_UNPACKED_BYTES / MIB} MiB`);
    }
  }
}

const JUNK_NAMES = new Set([
  ...['__macosx', '.ds_store', 'thumbs.db', 'desktop.ini', '$recycle.bin', '.git', '.hg', '.svn'],
  ...['.idea', '.vscode', '.vs', '.history', '.ipynb_checkpoints', '.cache', '.ccls-cache', 'cmakefiles'],
  ...['__pycache__', '.pytest_cache', '.mypy_cache', '.venv', 'venv', 'site-packages', 'node_modules'],
]);
const JUNK_PREFIXES = /^(?:\._|\.#|~\$|\.~lock\.|cmake-build-|tempCodeRunnerFile\.)/;

/** What an operating system, an editor or a build tool left behind. */
export function isJunk(name: string): boolean {
  return JUNK_PREFIXES.test(name) || JUNK_NAMES.has(name.toLowerCase());
}

/** The levels of a name in an archive. None can lead outside it. */
export function pathOf(name: string): string[] {
  return name
    .normalize()
    .split('/')
    .filter((part) => !['', '.', '..'].includes(part));
}

export function isWorthListing({ path }: Pick<Entry, 'path'>): boolean {
  return path.length > 0 && !path.some(isJunk);
}

export function baseName({ path }: Pick<Entry, 'path'>): string {
  return path.at(-1) ?? '';
}

export function pathText({ path }: Pick<Entry, 'path'>): string {
  return path.join('/');
}

/** Whether a path is this folder's, or leads through it. */
export function isWithin(folder: string[], path: string[]): boolean {
  return folder.every((name, level) => path[level] === name);
}

/** The entries inside a folder, with paths from there. */
export function inside(entries: Entry[], folder: string[]): Entry[] {
  return entries
    .filter(({ path }) => path.length > folder.length && isWithin(folder, path))
    .map((entry) => ({ ...entry, path: entry.path.slice(folder.length) }));
}

/** By code unit and level by level, so that the order is the same in every locale. */
export function comparePaths(a: string[], b: string[]): number {
  const level = a.findIndex((name, index) => name !== b[index]);
  if (level < 0) return a.length - b.length;
  return (a[level] ?? '') < (b[level] ?? '') ? -1 : 1;
}
