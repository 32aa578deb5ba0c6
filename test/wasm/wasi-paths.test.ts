import { expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { openRoot } from '../../src/wasm/calls/wasi-paths.js';
import { Errno } from '../../src/wasm/errno.js';
import { MAX_DESCRIPTORS } from '../../src/wasm/files/descriptors.js';
import { MAX_ADDED_ENTRIES, MAX_WRITTEN_BYTES } from '../../src/wasm/files/disk.js';
import { readOnlyTree } from '../../src/wasm/files/nodes.js';
import { BAD_POINTERS, BUFFER, RESULT, withHostCalls } from '../support/wasm.js';

const ROOT = 3;
const [CREATES, MUST_BE_FOLDER, EXCLUSIVE, TRUNCATES] = [1, 2, 4, 8];
const [READS, WRITES] = [2n, 64n];

function inFolder(use, options = {}) {
  const mounts = { lib: readOnlyTree([['shared', Buffer.from('library')]]) };
  return withHostCalls(
    (host) => {
      openRoot(host.process);
      const open = (path, how = 0, rights = READS) =>
        host.path_open(ROOT, 0, ...host.text(path), how, rights, 0n, 0, RESULT);
      const at = (path) => [ROOT, ...host.text(path)];
      const create = (path) => (open(path, CREATES, WRITES) === 0 ? host.memory.int32(RESULT) : undefined);
      use({ ...host, open, at, create });
    },
    { files: { 'data/a': 'A', b: 'B' }, mounts, ...options },
  );
}

test('the root is the one folder that is open, and nothing is above it', () => {
  inFolder((host) => {
    host.fd_prestat_dir_name(ROOT, BUFFER, 1);
    expect(host.read(1)).toBe('/');
    expect(host.fd_prestat_get(4, RESULT)).toBe(Errno.EBADF);
    expect(host.open('../../../data/./a')).toBe(0);
    expect(host.open(import.meta.filename)).toBe(Errno.ENOENT);
    expect(host.open(`../../..${import.meta.filename}`)).toBe(Errno.ENOENT);
  });
});

test('calls fail as on Linux', () => {
  inFolder(({ open, at, ...host }) => {
    const outcomes = [
      [open(''), 'ENOENT'],
      [open('b/c'), 'ENOTDIR'],
      [open('b/'), 'ENOTDIR'],
      [open('b', MUST_BE_FOLDER), 'ENOTDIR'],
      [open('b', CREATES | EXCLUSIVE), 'EEXIST'],
      [open('data', 0, WRITES), 'EISDIR'],
      [open('x'.repeat(256), CREATES), 'ENAMETOOLONG'],
      [open('x/'.repeat(2049)), 'ENAMETOOLONG'],
      [host.path_create_directory(...at('data')), 'EEXIST'],
      [host.path_remove_directory(...at('data')), 'ENOTEMPTY'],
      [host.path_unlink_file(...at('data')), 'EISDIR'],
      [host.path_rename(...at('data'), ...at('data/inner')), 'EINVAL'],
      [host.path_rename(...at('b'), ...at('data')), 'EISDIR'],
      [host.path_rename(...at('b'), ...at('none/b')), 'ENOENT'],
      [host.path_readlink(...at('b')), 'EINVAL'],
      [host.path_symlink(), 'EPERM'],
    ];
    expect(outcomes.map(([result]) => result)).toEqual(outcomes.map(([, name]) => Errno[name]));
    expect(open('b')).toBe(0);
  });
});

test('a shared tree cannot be changed', () => {
  inFolder(({ open, at, ...host }) => {
    const results = [
      open('lib/shared', 0, WRITES),
      open('lib/shared', TRUNCATES),
      open('lib/new', CREATES),
      host.path_unlink_file(...at('lib/shared')),
      host.path_create_directory(...at('lib/folder')),
      host.path_rename(...at('lib/shared'), ...at('mine')),
      host.path_rename(...at('b'), ...at('lib/shared')),
    ];
    expect(results).toEqual(results.map(() => Errno.EROFS));
  });
});

test('bytes are capped, and a removed file counts until it is closed', () => {
  inFolder(({ create, at, ...host }) => {
    const [large, small] = [create('large'), create('small')];
    expect(host.fd_filestat_set_size(large, BigInt(MAX_WRITTEN_BYTES))).toBe(0);
    host.path_unlink_file(...at('large'));
    expect(host.fd_filestat_set_size(small, 1n)).toBe(Errno.ENOSPC);
    host.fd_close(large);
    expect(host.fd_filestat_set_size(small, 1n)).toBe(0);
  });
});

test('bytes count as memory', () => {
  const write = (bytes) =>
    inFolder((host) => host.fd_filestat_set_size(host.create('f'), BigInt(bytes)), {
      limits: { memoryBytes: MIB },
    });
  expect(write(MIB)).toMatchObject({ ending: { kind: 'exit' }, usage: { memoryBytes: MIB } });
  expect(write(MIB + 1).ending).toEqual({ kind: 'limit', limit: 'memoryBytes' });
});

test('entries and descriptors are capped', () => {
  inFolder(({ open, at, ...host }) => {
    for (let count = 0; count < MAX_ADDED_ENTRIES; count++)
      expect(host.path_create_directory(...at(`${count}`))).toBe(0);
    expect(open('one-more', CREATES)).toBe(Errno.ENOSPC);
    expect(host.path_rename(...at('0'), ...at('renamed'))).toBe(0);
    host.path_remove_directory(...at('1'));
    for (let fd = ROOT + 1; fd < MAX_DESCRIPTORS; fd++) expect(open('one-more', CREATES)).toBe(0);
    expect(open('b')).toBe(Errno.EMFILE);
  });
});

test.each(BAD_POINTERS)('the pointer %d is a fault', (bad) => {
  inFolder(({ at, ...host }) => {
    const results = [
      host.fd_prestat_get(ROOT, bad),
      host.fd_prestat_dir_name(ROOT, bad, 2),
      host.path_open(ROOT, 0, bad, 2, 0, READS, 0n, 0, RESULT),
      host.path_open(ROOT, 0, ...host.text('b'), 0, READS, 0n, 0, bad),
      host.path_filestat_get(ROOT, 0, ...host.text('b'), bad),
      host.path_create_directory(ROOT, bad, 2),
      host.path_remove_directory(ROOT, bad, 2),
      host.path_unlink_file(ROOT, BUFFER, -1),
      host.path_rename(...at('b'), ROOT, bad, 2),
    ];
    expect(results).toEqual(results.map(() => Errno.EFAULT));
  });
});
