import { readFile, stat } from 'node:fs/promises';
import { languageOfFile } from '../../languages/registry.js';
import { ARCHIVE_EXTENSION } from '../files/archive.js';
import { baseName, Budget, type Entry, pathText } from '../files/entry.js';
import { naming, openEntries } from '../files/open.js';
import { readProgram } from '../files/program.js';
import { HEADER } from '../programs/companions.js';
import type { Listing } from '../programs/listing.js';

async function filesAt(
  location: string,
  language: string | undefined,
): Promise<[Omit<Entry, 'isFolder'>, string | undefined][]> {
  const stats = await naming(location, () => stat(location));
  const languageOf = (name: string): string | undefined =>
    HEADER.test(name) ? 'cpp' : languageOfFile(name)?.id;
  if (stats.isFile() && !ARCHIVE_EXTENSION.test(location))
    return [
      [
        { path: [location], size: stats.size, read: () => readFile(location) },
        languageOf(location) ?? language,
      ],
    ];
  const entries = await openEntries(location, { budget: new Budget(location), followsLinks: true });
  return entries
    .filter((entry) => !entry.isFolder && languageOf(baseName(entry)))
    .map((entry) => [entry, languageOf(baseName(entry))]);
}

/** The code that the class was given: files, folders or archives. `stated` is for a file whose name has no language. */
export async function readStarter(locations: string[], stated: string | undefined): Promise<Listing[]> {
  const listings: Listing[] = [];
  for (const location of locations) {
    const files = await filesAt(location, stated);
    if (files.length === 0) throw new Error(`${location}: it holds no starter code`);
    for (const [file, fileLanguage] of files) {
      const name = pathText(file);
      const { language, source } = await naming(name, () => readProgram(file, fileLanguage));
      listings.push({ name, language, text: source });
    }
  }
  return listings;
}
