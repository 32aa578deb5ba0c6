import { readFile, stat } from 'node:fs/promises';
import { ARCHIVE_EXTENSION } from '../files/archive.js';
import { baseName, Budget, type Entry, pathText } from '../files/entry.js';
import { naming, openEntries } from '../files/open.js';
import { readProgram, sourceLanguage } from '../files/program.js';
import type { Listing } from '../programs/listing.js';

async function filesAt(location: string): Promise<Omit<Entry, 'isFolder'>[]> {
  const stats = await naming(location, () => stat(location));
  if (stats.isFile() && !ARCHIVE_EXTENSION.test(location))
    return [{ path: [location], size: stats.size, read: () => readFile(location) }];
  const entries = await openEntries(location, { budget: new Budget(location), followsLinks: true });
  return entries.filter((entry) => !entry.isFolder && sourceLanguage(baseName(entry)));
}

/** The code that the class was given: files, folders or archives. `stated` is for a file whose name has no language. */
export async function readStarter(locations: string[], stated: string | undefined): Promise<Listing[]> {
  const listings: Listing[] = [];
  for (const location of locations) {
    const files = await filesAt(location);
    if (files.length === 0) throw new Error(`${location}: it holds no starter code`);
    for (const file of files) {
      const name = pathText(file);
      const { language, source } = await naming(name, () =>
        readProgram(file, sourceLanguage(name) ?? stated),
      );
      listings.push({ name, language, text: source });
    }
  }
  return listings;
}
