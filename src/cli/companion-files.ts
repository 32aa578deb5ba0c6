import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { naming } from '../grading/files/open.js';
import { MAX_FILES, MAX_FILES_BYTES, type ProgramFile, totalBytes } from '../run/files.js';
import { MIB } from '../run/limits.js';

/** What lies under the program's folder keeps its place there. Anything else is put beside the program. */
function placeOf(path: string, programFolder: string): string {
  const inside = relative(programFolder, path);
  const isOutside = inside.split(sep)[0] === '..' || isAbsolute(inside);
  return isOutside ? basename(resolve(path)) : inside;
}

/** The files that `--with` names, and those in the folders that it names. Hidden ones in a folder are left out. */
export async function readCompanions(paths: string[], programFolder: string): Promise<ProgramFile[]> {
  const files = new Map<string, ProgramFile>();
  const add = async (path: string, place: string): Promise<void> => {
    const stats = await stat(path);
    if (stats.isDirectory()) {
      for (const name of await readdir(path))
        if (!name.startsWith('.')) await add(join(path, name), join(place, name));
      return;
    }
    if (files.size >= MAX_FILES || totalBytes([...files.values()]) + stats.size > MAX_FILES_BYTES)
      throw new Error(
        `a program may have at most ${MAX_FILES} other files, of ${MAX_FILES_BYTES / MIB} MiB in all`,
      );
    const name = place.replaceAll(sep, '/');
    files.set(name, { name, content: await readFile(path, 'base64'), encoding: 'base64' });
  };
  for (const path of paths) await naming(path, () => add(path, placeOf(path, programFolder)));
  return [...files.values()];
}
