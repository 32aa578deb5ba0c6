import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer as collect } from 'node:stream/consumers';
import type { Budget, Entry, ListOptions } from './entry.js';

export const ARCHIVE_EXTENSION = /\.(?:zip|tar|tgz|tar\.gz)$/i;

const TAR_MARK_OFFSET = 257;
const HEAD_BYTES = 512;

/** Lists a zip or a tar, from a file or from memory. Its first bytes say which it is, whatever it is called. */
export async function listArchive(
  source: string | Buffer,
  budget: Budget,
  options: ListOptions,
): Promise<Entry[]> {
  const isFile = typeof source === 'string';
  const head = isFile ? await collect(createReadStream(source, { end: HEAD_BYTES })) : source;
  const has = (mark: string, offset = 0): boolean =>
    head.toString('latin1', offset, offset + mark.length) === mark;
  const isGzipped = has('\x1f\x8b');
  if (!isGzipped && (has('PK\x03\x04') || !has('ustar', TAR_MARK_OFFSET)))
    return (await import('./zip.js')).listZip(source, budget, options);
  const { listTar } = await import('./tar.js');
  return listTar(isFile ? createReadStream(source) : Readable.from([source]), isGzipped, budget, options);
}
