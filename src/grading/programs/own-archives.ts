/** Opens the archives that one student handed in. */
import { MIB } from '../../run/limits.js';
import { ARCHIVE_EXTENSION, listArchive } from '../files/archive.js';
import { baseName, type Budget, CapExceeded, type NameOptions } from '../files/entry.js';
import { naming } from '../files/open.js';
import { type HandedIn, ownName } from './handed-in.js';

/** Past these, only that archive goes unread. */
const MAX_NESTING = 2;
const MAX_OWN_BYTES = 64 * MIB;
export const MAX_OWN_ENTRIES = 5000;

export class OwnArchives {
  /** Why some could not be opened. */
  readonly failures: string[] = [];
  private entriesLeft = MAX_OWN_ENTRIES;
  private bytesLeft = MAX_OWN_BYTES;

  constructor(
    private readonly budget: Budget,
    private readonly names: NameOptions,
  ) {}

  /** The files, with each archive's contents in its place. */
  async opened(files: HandedIn[], depth = 0): Promise<HandedIn[]> {
    const found: HandedIn[] = [];
    for (const file of files) {
      if (!ARCHIVE_EXTENSION.test(baseName(file))) {
        found.push(file);
        continue;
      }
      try {
        found.push(
          ...(await this.opened(await naming(ownName(file), () => this.list(file, depth)), depth + 1)),
        );
      } catch (error) {
        if (error instanceof CapExceeded) throw error;
        this.failures.push((error as Error).message);
      }
    }
    return found;
  }

  private readonly charge = (bytes: number): void => {
    this.bytesLeft -= bytes;
    if (this.bytesLeft < 0) throw new Error(`a student's archives may be at most ${MAX_OWN_BYTES / MIB} MiB`);
  };

  private async list(archive: HandedIn, depth: number): Promise<HandedIn[]> {
    if (depth >= MAX_NESTING) throw new Error(`archives may nest at most ${MAX_NESTING} deep`);
    this.charge(archive.size);
    const options = { ...this.names, maxEntries: this.entriesLeft, onUnpack: this.charge };
    const entries = await listArchive(await archive.read(), this.budget, options);
    this.entriesLeft -= entries.length;
    return entries
      .filter(({ isFolder }) => !isFolder)
      .map((entry) => ({
        ...entry,
        path: [...archive.path, ...entry.path],
        ownPath: [...archive.ownPath, ...entry.path],
      }));
  }
}
