import { lstat, readdir, readFile, readlink, realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { MIB } from '../../run/limits.js';
import { listArchive } from './archive.js';
import { type Budget, CapExceeded, type Entry, isJunk, type NameOptions } from './entry.js';
import { decodeNames } from './names.js';

/** A smaller archive is read whole, which is much quicker than seeking in it. */
const IN_MEMORY_BYTES = 128 * MIB;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'it exists and is not a folder',
};

function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Runs something that concerns one file, so that a failure is one line that names it. */
export async function naming<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    throw cause instanceof CapExceeded ? cause : new Error(`${name}: ${reasonOf(cause)}`, { cause });
  }
}

export interface OpenOptions extends NameOptions {
  budget: Budget;
  /** A link in a student's folder could point at the answers, or at any file of the teacher's. */
  followsLinks: boolean;
}

async function targetOf(link: Buffer, folder: Buffer): Promise<string> {
  const target = await readlink(link);
  const real = (): Promise<string> => realpath(target).catch(() => target);
  return (isAbsolute(target) ? relative(await realpath(folder), await real()) : target).replaceAll(sep, '/');
}

/** `location` is in bytes, because a name on disk need not be UTF-8. */
async function listFolder(location: Buffer, folder: string[], options: OpenOptions): Promise<Entry[]> {
  const children = (await readdir(location, 'buffer')).filter((name) => !isJunk(name.toString()));
  options.budget.list(children.length);
  const names = decodeNames(children, options);
  const lists = children.map(async (child, index): Promise<Entry[]> => {
    const file = Buffer.concat([location, Buffer.from(sep), child]);
    const path = [...folder, (names[index] ?? '').normalize()];
    const stats = await (options.followsLinks ? stat : lstat)(file).catch(() => undefined);
    const read = (): Promise<Buffer> => {
      if (!stats?.isFile()) return Promise.reject(new Error('it is a link, or not an ordinary file'));
      options.budget.unpack(stats.size);
      return readFile(file);
    };
    const target = stats?.isSymbolicLink() ? () => targetOf(file, location) : undefined;
    const entry = { path, isFolder: stats?.isDirectory() ?? false, size: stats?.size ?? 0, read, target };
    return entry.isFolder ? [entry, ...(await listFolder(file, path, options))] : [entry];
  });
  return (await Promise.all(lists)).flat();
}

/** Lists a folder or an archive. */
export function openEntries(path: string, options: OpenOptions): Promise<Entry[]> {
  return naming(path, async () => {
    const stats = await stat(path);
    if (stats.isDirectory()) return listFolder(Buffer.from(path), [], options);
    const source = stats.size <= IN_MEMORY_BYTES ? await readFile(path) : path;
    return listArchive(source, options.budget, options).catch((cause: unknown) => {
      throw cause instanceof CapExceeded
        ? cause
        : new Error('it is neither a folder nor a whole zip archive or tar archive', { cause });
    });
  });
}
