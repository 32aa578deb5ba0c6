import { expect, test } from 'vitest';
import { openRoot } from '../../src/wasm/calls/wasi-paths.js';
import { Errno } from '../../src/wasm/errno.js';
import { MAX_STDERR_BYTES } from '../../src/wasm/files/streams.js';
import { BAD_POINTERS, BUFFER, MEMORY_BYTES, RESULT, withHostCalls } from '../support/wasm.js';

const openFile = ({ process }) =>
  process.descriptors.open(['f'], { reads: true, writes: true, creates: true });

test('reading scatters, writing gathers, and a character may be split between pieces', () => {
  const { stdout, stderr } = withHostCalls(
    (host) => {
      expect(host.fd_read(0, ...host.vectors([BUFFER, 2], [BUFFER + 10, 50]), RESULT)).toBe(0);
      expect(host.memory.int32(RESULT)).toBe(4);
      host.fd_write(1, ...host.vectors([BUFFER, 2], [BUFFER + 10, 2]), RESULT);
      host.fd_write(2, ...host.vectors(host.text('err')), RESULT);
      host.fd_read(0, ...host.vectors([BUFFER, 2]), RESULT);
      expect(host.memory.int32(RESULT)).toBe(0);
    },
    { stdin: 'aéb' },
  );
  expect([stdout, stderr]).toEqual(['aéb', 'err']);
});

test('stdout is cut between characters, and stderr keeps its two ends', () => {
  const { ending, stdout, stderr } = withHostCalls(
    (host) => {
      const filler = host.vectors(host.text('x'.repeat(1000)));
      host.fd_write(2, ...host.vectors(host.text('first')), RESULT);
      for (let count = 0; count < 500; count++) host.fd_write(2, ...filler, RESULT);
      host.fd_write(2, ...host.vectors(host.text('last')), RESULT);
      host.fd_write(1, ...host.vectors(host.text('a€€')), RESULT);
    },
    { limits: { outputBytes: 6 } },
  );
  expect([ending, stdout]).toEqual([{ kind: 'limit', limit: 'outputBytes' }, 'a€']);
  expect(stderr).toMatch(new RegExp(`^firstx+\n\\[${500_009 - MAX_STDERR_BYTES} bytes left out]\nx+last$`));
});

test('positions, holes, appending and sizes', () => {
  withHostCalls((host) => {
    const fd = openFile(host);
    const content = () => Buffer.from(host.process.files.contentOf('f', [])).toString();
    host.fd_pwrite(fd, ...host.vectors(host.text('cd')), 2n, RESULT);
    host.fd_write(fd, ...host.vectors(host.text('a')), RESULT);
    expect(content()).toBe('a\0cd');
    host.fd_fdstat_set_flags(fd, 1);
    host.fd_write(fd, ...host.vectors(host.text('e')), RESULT);
    host.fd_seek(fd, -2n, 2, RESULT);
    host.fd_pread(fd, ...host.vectors([BUFFER, 9]), 2n, RESULT);
    expect(host.read(host.memory.int32(RESULT))).toBe('cde');
    host.fd_tell(fd, RESULT);
    expect(host.memory.uint64(RESULT)).toBe(3n);
    for (const size of [1n, 3n]) host.fd_filestat_set_size(fd, size);
    expect(content()).toBe('a\0\0');
    host.fd_filestat_get(fd, BUFFER);
    expect(host.memory.uint64(BUFFER + 32)).toBe(3n);
  });
});

test('a listing goes on from its cookie, and is cut where the buffer ends', () => {
  withHostCalls(
    (host) => {
      openRoot(host.process);
      host.fd_readdir(3, BUFFER, 27, 2n, RESULT);
      expect([host.memory.int32(RESULT), host.read(4, BUFFER + 24)]).toEqual([27, 'not\0']);
      for (const cookie of [99n, -1n, 2n ** 63n - 1n]) {
        expect(host.fd_readdir(3, BUFFER, 100, cookie, RESULT)).toBe(0);
        expect(host.memory.int32(RESULT)).toBe(0);
      }
      expect(host.fd_readdir(0, BUFFER, 100, 0n, RESULT)).toBe(Errno.ENOTDIR);
    },
    { files: { notes: '' } },
  );
});

test('wrong descriptors, counts and positions', () => {
  withHostCalls((host) => {
    const fd = openFile(host);
    const piece = host.vectors([BUFFER, 1]);
    for (const wrong of [-1, 9, 2 ** 31 - 1]) {
      expect(host.fd_write(wrong, ...piece, RESULT)).toBe(Errno.EBADF);
      expect(host.fd_close(wrong)).toBe(Errno.EBADF);
    }
    expect(host.fd_renumber(fd, 2 ** 30)).toBe(Errno.EBADF);
    expect(host.fd_write(0, ...piece, RESULT)).toBe(Errno.EBADF);
    expect(host.fd_read(1, ...piece, RESULT)).toBe(Errno.EBADF);
    for (const count of [-1, 1025]) expect(host.fd_write(1, BUFFER, count, RESULT)).toBe(Errno.EINVAL);
    expect(host.fd_seek(1, 0n, 0, RESULT)).toBe(Errno.ESPIPE);
    expect(host.fd_seek(fd, -1n, 0, RESULT)).toBe(Errno.EINVAL);
    expect(host.fd_seek(fd, 0n, 7, RESULT)).toBe(Errno.EINVAL);
    expect(host.fd_pread(fd, ...piece, 2n ** 62n, RESULT)).toBe(Errno.EINVAL);
    expect(host.fd_pwrite(fd, ...piece, 2n ** 40n, RESULT)).toBe(Errno.ENOSPC);
    expect(host.fd_filestat_set_size(fd, -1n)).toBe(Errno.EINVAL);
    expect(host.fd_filestat_set_size(fd, 2n ** 62n)).toBe(Errno.ENOSPC);
    expect(host.fd_filestat_set_size(0, 0n)).toBe(Errno.EINVAL);
  });
});

test.each(BAD_POINTERS)('the pointer or length %d is a fault', (bad) => {
  const { stdout } = withHostCalls((host) => {
    const results = [
      host.fd_write(1, bad, 1, RESULT),
      host.fd_write(1, ...host.vectors([bad, 2]), RESULT),
      host.fd_write(1, ...host.vectors([MEMORY_BYTES / 2, bad]), RESULT),
      host.fd_read(0, ...host.vectors([bad, 2]), RESULT),
      host.fd_read(0, ...host.vectors([BUFFER, 2]), bad),
      host.fd_pread(0, bad, 1, 0n, RESULT),
      host.fd_seek(0, 0n, 0, bad),
      host.fd_tell(0, bad),
      host.fd_fdstat_get(0, bad),
      host.fd_filestat_get(0, bad),
      host.fd_readdir(0, bad, 2, 0n, RESULT),
    ];
    expect(results).toEqual(results.map(() => Errno.EFAULT));
  });
  expect(stdout).toBe('');
});
