import { isUtf8 } from 'node:buffer';
import { buffer as collect } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { inflate64 } from './deflate64.js';
import { type Budget, type Entry, isWorthListing, type ListOptions, pathOf } from './entry.js';
import { decodeNames } from './names.js';

/** Names are decoded here, because the library refuses a whole archive for one odd name. None is ever written to. */
const OPTIONS = { lazyEntries: true, autoClose: false, decodeStrings: false };

const UTF8_NAME_FLAG = 0x800;
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const DEFLATE64 = 9;

/** In UTF-8, if the archive has the name in that form too. */
function nameBytes({ fileNameRaw, extraFields }: yauzl.Entry): Buffer {
  const name = yauzl.getFileNameLowLevel(UTF8_NAME_FLAG, fileNameRaw, extraFields, true);
  return name === fileNameRaw.toString() ? fileNameRaw : Buffer.from(name);
}

/** Some Windows tools put `\` between folders, but in Asian code pages that byte is also half of many letters. */
function namesOf(entries: yauzl.Entry[], options: ListOptions): string[] {
  const raw = entries.map(nameBytes);
  const names = decodeNames(raw, options);
  const usesBackslashes =
    raw.every((name) => isUtf8(name)) || names.some((name) => /^\p{ASCII}*\\|\p{ASCII}{2}\\/u.test(name));
  return usesBackslashes ? names.map((name) => name.replaceAll('\\', '/')) : names;
}

async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Buffer> {
  if (entry.compressionMethod !== DEFLATE64) return collect(await zip.openReadStreamPromise(entry));
  return inflate64(await collect(await zip.openReadStreamPromise(entry, { decodeFileData: false })), entry);
}

function entryOf(zip: yauzl.ZipFile, entry: yauzl.Entry, name: string, budget: Budget): Entry {
  const size = entry.uncompressedSize;
  const content = async (): Promise<Buffer> => {
    if (entry.isEncrypted()) throw new Error('it is protected by a password');
    budget.unpack(size);
    const bytes = await unpack(zip, entry);
    if (crc32(bytes) !== entry.crc32) throw new Error('it is damaged: its checksum is wrong');
    return bytes;
  };
  const listed = { path: pathOf(name), isFolder: name.endsWith('/'), size };
  if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) !== SYMBOLIC_LINK)
    return { ...listed, read: content };
  const read = (): Promise<Buffer> => Promise.reject(new Error('it is a symbolic link'));
  return { ...listed, read, target: () => content().then(String) };
}

/** Lists an archive, from a file or from memory. Nothing is unpacked until it is read, and never to disk. */
export async function listZip(
  source: string | Buffer,
  budget: Budget,
  options: ListOptions = {},
): Promise<Entry[]> {
  const { maxEntries = Infinity } = options;
  const zip =
    typeof source === 'string'
      ? await yauzl.openPromise(source, OPTIONS)
      : await yauzl.fromBufferPromise(source, OPTIONS);
  if (zip.entryCount > maxEntries) throw new Error(`it holds more than ${maxEntries} entries`);
  budget.list(zip.entryCount);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  const names = namesOf(entries, options);
  return entries
    .map((entry, index) => entryOf(zip, entry, names[index] ?? '', budget))
    .filter(isWorthListing);
}
