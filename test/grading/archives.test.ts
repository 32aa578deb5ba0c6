import { mkdirSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readClass } from '../../src/grading/class-grading.js';
import { listArchive } from '../../src/grading/files/archive.js';
import { Budget, MAX_ENTRIES, MAX_UNPACKED_BYTES } from '../../src/grading/files/entry.js';
import { legacyZip, tarGz, zip } from '../support/files.js';
import { scratch } from '../support/service.js';
import { read, summary } from './support.js';

const readArchive = (bytes, options = {}) => readClass(`${scratch({ class: bytes })}/class`, options);

describe('tar', () => {
  test("holds a class, or one student's work, and its links are not followed", async () => {
    const archive = await tarGz({
      './class/Åsa.hds': 'A',
      './class/bo.tar.gz': await tarGz({ 'src/a.hds': 'B', 'src/._a.hds': 'junk' }),
      './class/cy.hds': { type: 'symlink', linkname: 'Åsa.hds' },
    });
    expect(summary(await readArchive(archive))).toEqual([
      'Åsa | Åsa | A',
      'bo | bo | B',
      'cy | cy | cy.hds: it is a link, or not an ordinary file',
    ]);
    await expect(readArchive(archive.subarray(0, -30))).rejects.toThrow('neither a folder nor a whole');
  });

  test('is under the same caps', async () => {
    const archive = await tarGz({ a: 'x'.repeat(100_000), b: '' });
    const [fewBytes, fewEntries] = [new Budget('class'), new Budget('class')];
    fewBytes.unpack(MAX_UNPACKED_BYTES - 50_000);
    fewEntries.list(MAX_ENTRIES - 1);
    await expect(listArchive(archive, fewBytes, {})).rejects.toThrow('it unpacks to more than 1024 MiB');
    await expect(listArchive(archive, fewEntries, {})).rejects.toThrow('more than 100000 entries');
  });
});

describe('Deflate64', () => {
  const TEXT = 'a'.repeat(1001);

  /** One fixed block: `a`, then a copy of 1000 bytes by length code 285, which plain Deflate reads as 258. */
  async function archiveOfSize(size) {
    const lowFirst = (value, width) => [...value.toString(2).padStart(width, '0')].reverse().join('');
    const bits = ['1', '10', '10010001', '11000101', lowFirst(1000 - 3, 16), '00000', '0000000'].join('');
    const packed = Buffer.from(
      bits.match(/.{1,8}/g).map((byte) => parseInt([...byte].reverse().join(''), 2)),
    );
    const archive = await zip({ 'a.hds': packed });
    const central = archive.indexOf('PK\x01\x02');
    archive.writeUInt16LE(9, central + 10);
    archive.writeUInt32LE(crc32(TEXT), central + 16);
    archive.writeUInt32LE(size, central + 24);
    return archive;
  }

  test('is read', async () =>
    expect(summary(await readArchive(await archiveOfSize(1001)))).toEqual([`a | a | ${TEXT}`]));

  test('is stopped if it unpacks to more than it says', async () => {
    const [{ choice }]: any = (await readArchive(await archiveOfSize(10))).members;
    expect(choice.reason).toMatch(/^a.hds: .*(size|more than it says)/);
  });
});

describe('names in a legacy code page', () => {
  const classOf = (names) => Object.fromEntries(names.map((name) => [`${name}.hds`, 'A']));
  const namesIn = ({ members }) => members.map(({ name }) => name).sort();

  test.each([
    ['cp850', ['João', 'Søren', 'Åsa Müller']],
    ['windows-1252', ['José', 'Zoë Núñez']],
    ['cp852', ['Dvořák', 'Łukasz Wałęsa']],
    ['cp866', ['Иванов', 'Петрова']],
    // The second byte of 能 is that of a backslash.
    ['cp932', ['山田一郎', '能勢太郎', '能登花子']],
    ['cp949', ['김민준', '이서연']],
    ['gbk', ['张伟', '王芳']],
  ])('%s is recognised, and the guess is told', async (codePage, names) => {
    const found = await readArchive(await legacyZip(classOf(names), codePage));
    expect(namesIn(found)).toEqual(names);
    expect(found.warnings).toEqual([expect.stringMatching(`read as ${codePage}.*--names-encoding`)]);
  });

  test('--names-encoding settles it, and a wrong one merges nobody', async () => {
    const greek = await readArchive(await legacyZip(classOf(['Νίκος']), 'cp737'), { namesEncoding: 'cp737' });
    expect([namesIn(greek), greek.warnings]).toEqual([['Νίκος'], []]);
    const japanese = await legacyZip(classOf(['能勢太郎', '能登花子']), 'cp932');
    expect((await readArchive(japanese, { namesEncoding: 'cp850' })).members).toHaveLength(2);
  });

  test.runIf(process.platform === 'linux')('is recognised on disk too', async () => {
    const folder = `${scratch()}/class`;
    mkdirSync(folder);
    for (const name of ['Søren', 'Sören'])
      writeFileSync(Buffer.concat([Buffer.from(folder), iconv.encode(`/${name}.hds`, 'cp850')]), name);
    expect(summary(await readClass(folder, {})).sort()).toEqual([
      'Sören | Sören | Sören',
      'Søren | Søren | Søren',
    ]);
  });
});

test('a broken archive beside a program is noted, and the program is graded', async () => {
  const found = await read({ 'a_1_5_a.hds': 'A', 'a_1_6_pictures.zip': 'broken' });
  expect(summary(found)).toEqual(['1 | a | A']);
  expect(found.warnings).toEqual([expect.stringContaining('a (1): Graded without pictures.zip')]);
});
