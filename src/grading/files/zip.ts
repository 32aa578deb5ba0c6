import { isUtf8 } from 'node:buffer';
import { buffer as collect } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { type Budget, type Entry, isJunk } from './entry.js';

/** Names are decoded here, because the library refuses a whole archive for one odd name. None is ever written to. */
const OPTIONS = { lazyEntries: true, autoClose: false, decodeStrings: false };

const UTF8_NAME_FLAG = 0x800;
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  // macOS writes UTF-8 names without saying so.
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false).normalize();
}

function entryOf(zip: yauzl.ZipFile, entry: yauzl.Entry, budget: Budget): Entry {
  const name = nameOf(entry);
  const path = name.split('/').filter((part) => !['', '.', '..'].includes(part));
  const size = entry.uncompressedSize;
  const read = async (): Promise<Buffer> => {
    if (entry.isEncrypted()) throw new Error('it is protected by a password');
    if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK)
      throw new Error('it is a symbolic link');
    budget.unpack(size);
    const bytes = await collect(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error('it is damaged: its checksum is wrong');
    return bytes;
  };
  return { path, isFolder: name.endsWith('/'), size, read };
}

/** Lists an archive, from a file or from memory. Nothing is unpacked until it is read, and never to disk. */
export async function listZip(
  source: string | Buffer,
  budget: Budget,
  maxEntries = Infinity,
): Promise<Entry[]> {
  const zip =
    typeof source === 'string'
      ? await yauzl.openPromise(source, OPTIONS)
      : await yauzl.fromBufferPromise(source, OPTIONS);
  if (zip.entryCount > maxEntries) throw new Error(`it holds more than ${maxEntries} entries`);
  budget.list(zip.entryCount);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entryOf(zip, entry, budget));
  return entries.filter(({ path }) => path.length > 0 && !path.some(isJunk));
}
