import { expect, test } from 'vitest';
import { Errno } from '../../src/wasm/errno.js';
import { BAD_POINTERS, BUFFER, MEMORY_BYTES, RESULT, withHostCalls } from '../support/wasm.js';

const HERE = -100;
const [READS_AND_WRITES, CREATES] = [2, 0o100];
const ENTRY_BYTES = 280;

const inFolder = (use) => withHostCalls(use, { files: { 'data/a': 'hello' } });

test('paths start from the working folder, or from a descriptor', () => {
  inFolder(({ name, ...host }) => {
    const folder = host.__syscall_openat(HERE, name('data'), 0);
    expect(host.__syscall_newfstatat(folder, name('a'), BUFFER, 0)).toBe(0);
    expect(host.memory.uint64(BUFFER + 24)).toBe(5n);
    expect(host.__syscall_stat64(name('a'), BUFFER)).toBe(-Errno.ENOENT);
    host.__syscall_fchdir(folder);
    expect(host.__syscall_stat64(name('a'), BUFFER)).toBe(0);
    expect(host.read(host.__syscall_getcwd(BUFFER, 99))).toBe('/data\0');
    expect(host.__syscall_getcwd(BUFFER, 5)).toBe(-Errno.ERANGE);
    host.__syscall_chdir(name('../../..'));
    expect(host.read(host.__syscall_getcwd(BUFFER, 99))).toBe('/\0');
    expect(host.__syscall_chdir(name('data/a'))).toBe(-Errno.ENOTDIR);
  });
});

test('a listing skips nothing when entries are removed during it', () => {
  inFolder(({ name, ...host }) => {
    host.__syscall_mkdirat(HERE, name('data/b'));
    const folder = host.__syscall_openat(HERE, name('data'), 0);
    const names = [];
    while (host.__syscall_getdents64(folder, BUFFER, ENTRY_BYTES) > 0) {
      names.push(host.memory.terminated(BUFFER + 19, 255).toString());
      if (names.at(-1) === 'a') expect(host.__syscall_unlinkat(folder, name('a'), 0)).toBe(0);
    }
    expect(names).toEqual(['.', '..', 'a', 'b']);
  });
});

test('duplicates share a position', () => {
  inFolder(({ name, ...host }) => {
    const fd = host.__syscall_openat(HERE, name('new'), READS_AND_WRITES | CREATES);
    expect(host.__syscall_dup3(fd, 1)).toBe(1);
    for (const each of [1, fd, host.__syscall_dup(fd)])
      host.fd_write(each, ...host.vectors(host.text('ab')), RESULT);
    host.__syscall_fstat64(fd, BUFFER);
    expect(host.memory.uint64(BUFFER + 24)).toBe(6n);
    for (const to of [-1, 256]) expect(host.__syscall_dup3(fd, to)).toBe(-Errno.EBADF);
  });
});

test('a mapping is a copy, so one that should write through is refused', () => {
  inFolder(({ name, ...host }) => {
    const fd = host.__syscall_openat(HERE, name('data/a'), READS_AND_WRITES);
    const map = (length, protection, from = fd) =>
      host._mmap_js(length, protection, 1, from, 1n, RESULT, RESULT + 4);
    expect(map(6, 1)).toBe(0);
    expect(host.read(6, host.memory.int32(RESULT + 4))).toBe('ello\0\0');
    expect([map(6, 3), map(-1, 1), map(6, 1, 1), map(6, 1, 99)]).toEqual(
      [Errno.ENOSYS, Errno.EINVAL, Errno.EINVAL, Errno.EBADF].map((errno) => -errno),
    );
  });
});

test('names that never end, and counts out of range', () => {
  inFolder(({ name, ...host }) => {
    expect(host.__syscall_openat(HERE, name('x/'.repeat(3000)), 0)).toBe(-Errno.ENAMETOOLONG);
    host.memory.bytes.fill('x', MEMORY_BYTES - 9);
    expect(host.__syscall_openat(HERE, MEMORY_BYTES - 9, 0)).toBe(-Errno.ENAMETOOLONG);
    for (const count of [-1, 1025]) expect(host.__syscall_poll(BUFFER, count, 0)).toBe(-Errno.EINVAL);
    expect(host.__syscall_truncate64(name('data/a'), -1n)).toBe(-Errno.EINVAL);
    expect(host.__syscall_utimensat(HERE, name('absent'))).toBe(-Errno.ENOENT);
    expect(host.__syscall_ioctl(1, 0x5413)).toBe(-Errno.ENOTTY);
  });
});

test.each(BAD_POINTERS)('the pointer %d is a fault', (bad) => {
  inFolder(({ name, ...host }) => {
    // The last byte alone is a whole name, though an empty one.
    const badName = bad === MEMORY_BYTES - 1 ? -2 : bad;
    const results = [
      host.__syscall_openat(HERE, badName, 0),
      host.__syscall_stat64(badName, BUFFER),
      host.__syscall_lstat64(name('data'), bad),
      host.__syscall_fstat64(0, bad),
      host.__syscall_getdents64(host.__syscall_openat(HERE, name('data'), 0), bad, ENTRY_BYTES),
      host.__syscall_renameat(HERE, name('data'), HERE, badName),
      host.__syscall_getcwd(bad, 99),
      host.__syscall_fcntl64(0, 0, bad),
      host.__syscall_poll(bad, 1, 0),
      host._mmap_js(1, 1, 1, 0, 0n, RESULT, bad),
    ];
    expect(results).toEqual(results.map(() => -Errno.EFAULT));
  });
});
