import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { pack } from 'tar-stream';
import yazl from 'yazl';
import { scratch } from './service.js';

/** From an object, or from pairs where a name is to come twice. */
export function zip(files): Promise<Buffer> {
  const archive = new yazl.ZipFile();
  for (const [name, content] of Array.isArray(files) ? files : Object.entries(files)) {
    if (name.endsWith('/')) archive.addEmptyDirectory(name);
    else archive.addBuffer(Buffer.from(content), name, { compress: content.length > 100 });
  }
  archive.end();
  return buffer(archive.outputStream);
}

export async function zipFile(files) {
  return `${scratch({ 'archive.zip': await zip(files) })}/archive.zip`;
}

/** As an old tool makes it: the names are in this code page, and nothing says so. */
export async function legacyZip(files, codePage) {
  const names = Object.keys(files).map((name) => iconv.encode(name, codePage));
  const standIns = names.map(({ length }, index) => `${index}`.padEnd(length, '~'));
  const archive = await zip(Object.values(files).map((content, index) => [standIns[index], content]));
  for (const [index, standIn] of standIns.entries()) {
    const [local, central] = [archive.indexOf(standIn), archive.lastIndexOf(standIn)];
    for (const offset of [local, central]) names[index].copy(archive, offset);
    for (const flags of [local - 24, central - 38]) archive.writeUInt16LE(0, flags);
  }
  return archive;
}

/** A content that is a plain object is a header, as for a link. */
export async function tarGz(files) {
  const archive = pack();
  for (const [name, content] of Object.entries<any>(files)) {
    if (content.type) archive.entry({ name, ...content });
    else archive.entry({ name }, content);
  }
  archive.finalize();
  return gzipSync(await buffer(archive));
}

/** The ways that one text gets saved. */
export const SAVINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-8 with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16 with a mark and CRLF': (text) => iconv.encode(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf-16le'),
  'big-endian UTF-16 with a mark': (text) => iconv.encode(`\uFEFF${text}`, 'utf-16be'),
  'UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16le'),
  'UTF-32 with a mark': (text) => iconv.encode(`\uFEFF${text}`, 'utf-32le'),
  'Windows-1252': (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'windows-1252'),
};
