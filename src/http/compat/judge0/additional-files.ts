/** Unpacks the zip in `additional_files`, in memory and within what one program's folder may hold. */
import { buffer as collect } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { MAX_FILES, MAX_FILES_BYTES, type ProgramFile, whyBadFiles } from '../../../run/files.js';
import { MIB } from '../../../run/limits.js';
import { clip } from '../../../run/source-text.js';
import { fromBase64, fromUtf8 } from '../../encodings.js';
import { Problem } from '../../problem.js';
import type { Reading } from '../words.js';

/** Folders are entries too. */
const MAX_ENTRIES = 4 * MAX_FILES;

/** Over all the submissions of a batch. */
const MAX_REQUEST_BYTES = 64 * MIB;
const MAX_REQUEST_ENTRIES = 10_000;

const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** Names are checked by our own rules, and many tools write UTF-8 without saying so. */
const OPTIONS = { lazyEntries: true, autoClose: false, decodeStrings: false };

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const name =
    fromUtf8(fileNameRaw) ?? yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
  return name.replaceAll('\\', '/').replace(/^\.\//, '');
}

async function contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry, name: string): Promise<string> {
  const fail = (why: string): Error => new Error(`${JSON.stringify(clip(name, 80))} ${why}`);
  if (entry.isEncrypted()) throw fail('is protected by a password');
  if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK)
    throw fail('is a symbolic link');
  const bytes = await collect(await zip.openReadStreamPromise(entry));
  if (crc32(bytes) !== entry.crc32) throw fail('is damaged');
  return bytes.toString('base64');
}

/** One for each request. Sizes are charged before unpacking, and the library holds an entry to its stated size. */
export class Unpacker {
  private bytes = 0;
  private entries = 0;

  /** As in Judge0, the source wins over a file of its name. */
  async read(base64: string, sourceName: string): Promise<Reading<ProgramFile[]>> {
    const archive = fromBase64(base64);
    if (!archive) return { objection: 'is not valid base64' };
    if (archive.length === 0) return { value: [] };
    try {
      const files = (await this.unpack(archive)).filter(({ name }) => name !== sourceName);
      const objection = whyBadFiles(files, sourceName);
      return objection ? { objection } : { value: files };
    } catch (error) {
      if (error instanceof Problem) throw error;
      return { objection: `cannot be unpacked as a zip archive: ${clip((error as Error).message, 200)}` };
    }
  }

  private async unpack(archive: Buffer): Promise<ProgramFile[]> {
    const zip = await yauzl.fromBufferPromise(archive, OPTIONS);
    if (zip.entryCount > MAX_ENTRIES) throw new Error(`it holds more than ${MAX_ENTRIES} entries`);
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    const bytes = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (bytes > MAX_FILES_BYTES) throw new Error(`it holds more than ${MAX_FILES_BYTES} bytes`);
    this.charge(entries.length, bytes);

    const files: ProgramFile[] = [];
    for (const entry of entries) {
      const name = nameOf(entry);
      if (name !== '' && !name.endsWith('/'))
        files.push({ name, content: await contentOf(zip, entry, name), encoding: 'base64' });
    }
    return files;
  }

  private charge(entries: number, bytes: number): void {
    this.entries += entries;
    this.bytes += bytes;
    if (this.entries <= MAX_REQUEST_ENTRIES && this.bytes <= MAX_REQUEST_BYTES) return;
    const most = `${MAX_REQUEST_ENTRIES} entries and ${MAX_REQUEST_BYTES} bytes`;
    throw new Problem(413, `additional_files: those of one request may unpack to at most ${most}`);
  }
}
