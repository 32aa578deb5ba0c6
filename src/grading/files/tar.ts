import { isUtf8 } from 'node:buffer';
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

/** It was read as Latin-1, unless it was in an extended header. */
function linkText(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString() : name;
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
  const entries = members.map(({ header: { type, linkname }, bytes }, index): Entry => {
    const read = (): Promise<Buffer> =>
      type === 'file'
        ? Promise.resolve(bytes)
        : Promise.reject(new Error('it is a link, or not an ordinary file'));
    const path = pathOf(names[index] ?? '');
    // A hard link's target is named from the root.
    const up = type === 'link' ? '../'.repeat(Math.max(path.length - 1, 0)) : '';
    const target = linkname ? () => Promise.resolve(up + linkText(linkname)) : undefined;
    return { path, isFolder: type === 'directory', size: bytes.length, read, target };
  });
  return entries.filter(isWorthListing);
}
