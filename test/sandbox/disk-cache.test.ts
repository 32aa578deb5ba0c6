import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { cachedOnDisk } from '../../src/sandbox/disk-cache.js';
import { scratch } from '../support/service.js';

afterEach(() => vi.unstubAllEnvs());

/** What comes back when making it would give `text`. */
const get = (text, version = '1') =>
  Buffer.from(cachedOnDisk('item', version, () => Buffer.from(text))).toString();

function useFolder(folder = `${scratch()}/not/yet`) {
  vi.stubEnv('PADDOCK_CACHE_DIR', folder);
  return { folder, file: `${folder}/item@1` };
}

test('an item is made once for each version, in a folder and a file that are private', () => {
  const { folder, file } = useFolder();
  expect([get('first'), get('second'), get('third', '2')]).toEqual(['first', 'first', 'third']);
  expect(readdirSync(folder).sort()).toEqual(['item@1', 'item@2']);
  expect([folder, file].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test.each([
  ['has a changed byte', (file) => writeFileSync(file, readFileSync(file).fill('F', 0, 1))],
  ['is cut short', (file) => truncateSync(file, 6)],
  ['is empty', (file) => truncateSync(file, 0)],
  ['is only zeros', (file) => writeFileSync(file, Buffer.alloc(4))],
  ['others can write', (file) => chmodSync(file, 0o666)],
  [
    'is a link',
    (file) => {
      renameSync(file, `${file}-target`);
      symlinkSync(`${file}-target`, file);
    },
  ],
])('a file that %s is made again', (_, spoil) => {
  const { file } = useFolder();
  get('first');
  spoil(file);
  expect([get('second'), get('third')]).toEqual(['second', 'second']);
});

test.each([
  ['others can write', (folder) => chmodSync(folder, 0o777)],
  [
    "is another user's",
    () => {
      const other = process.getuid() + 1;
      const spy = vi.spyOn(process, 'getuid').mockReturnValue(other);
      onTestFinished(() => spy.mockRestore());
    },
  ],
])('a folder that %s is neither read nor written', (_, expose) => {
  const { folder } = useFolder();
  get('first');
  expose(folder);
  expect([get('second'), get('third', '2')]).toEqual(['second', 'third']);
  expect(readdirSync(folder)).toEqual(['item@1']);
});

test('a read-only folder gives what it has', () => {
  const { folder } = useFolder();
  get('first');
  chmodSync(folder, 0o500);
  try {
    expect([get('second'), get('third', '2')]).toEqual(['first', 'third']);
  } finally {
    chmodSync(folder, 0o700);
  }
});

test('a folder that cannot be made, or a write that fails, only costs the making', () => {
  useFolder(`${scratch({ file: '' })}/file/below`);
  expect([get('first'), get('second')]).toEqual(['first', 'second']);
  const { folder } = useFolder(scratch({ 'item@1/in-the-way': '' }));
  expect([get('first'), get('second')]).toEqual(['first', 'second']);
  expect(readdirSync(folder)).toEqual(['item@1']);
});

test("it is in the user's caches by default, and nowhere when it is off", () => {
  const caches = scratch();
  vi.stubEnv('XDG_CACHE_HOME', caches);
  useFolder('off');
  expect([get('first'), get('second')]).toEqual(['first', 'second']);
  expect([readdirSync(caches), existsSync('off')]).toEqual([[], false]);
  useFolder('');
  get('third');
  expect(readdirSync(`${caches}/paddock`)).toEqual(['item@1']);
});

test('only the three newest versions stay', () => {
  const { folder } = useFolder(scratch({ 'other@1': '' }));
  for (const version of [1, 2, 3, 4, 5]) {
    get('text', `${version}`);
    utimesSync(`${folder}/item@${version}`, version, version);
  }
  expect(readdirSync(folder).sort()).toEqual(['item@3', 'item@4', 'item@5', 'other@1']);
});
