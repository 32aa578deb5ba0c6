import type { Readable } from 'node:stream';
import { buffer as collect } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract, type Headers } from 'tar-stream';
import { type Budget, type Entry, isWorthListing, type ListOptions, pathOf } from './entry.js';
import { decodeNames } from './names.js';

/** Only a name in an extended header is sure to be UTF-8. */
function nameBytes({ name, pax }: Headers & { pax?: { path?: string } | null }): Buffer {
  return Buffer.from(name, pax?.path === undefined ? 'latin1' : 'utf8');
}

/** A tar has no index, so all of it is unpacked, into memory, and all of it counts against the caps. */
export async function listTar(
  source: Readable,
  isGzipped: boolean,
  budget: Budget,
  options: ListOptions,
): Promise<Entry[]> {
  const { maxEntries = Infinity, onUnpack } = options;
  async function* charged(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      onUnpack?.(chunk.length);
      budget.unpack(chunk.length);
      yield chunk;
    }
  }
  const tar = extract({ filenameEncoding: 'latin1' });
  const members: { header: Headers; bytes: Buffer }[] = [];
  const gather = async (): Promise<void> => {
    for await (const member of tar) {
      if (members.length === maxEntries) throw new Error(`it holds more than ${maxEntries} entries`);
      budget.list(1);
      members.push({ header: member.header, bytes: await collect(member) });
    }
  };
  await Promise.all([
    gather(),
    isGzipped ? pipeline(source, createGunzip(), charged, tar) : pipeline(source, charged, tar),
  ]);

  const names = decodeNames(
    members.map(({ header }) => nameBytes(header)),
    options,
  );
  const entries = members.map(({ header: { type }, bytes }, index): Entry => {
    const read = (): Promise<Buffer> =>
      type === 'file'
        ? Promise.resolve(bytes)
        : Promise.reject(new Error('it is a link, or not an ordinary file'));
    return { path: pathOf(names[index] ?? ''), isFolder: type === 'directory', size: bytes.length, read };
  });
  return entries.filter(isWorthListing);
}
