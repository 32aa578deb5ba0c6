import { expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { CallFailure, Errno } from '../../src/wasm/errno.js';
import { BAD_POINTERS, BUFFER, MEMORY_BYTES, withHostCalls } from '../support/wasm.js';

/** A `struct tm` as far as its day of the year. */
const fieldsOf = ({ memory }) => Array.from({ length: 8 }, (_, index) => memory.int32(BUFFER + 4 * index));

test.each([
  [951_827_696n, [56, 34, 12, 29, 1, 100, 2, 59]],
  [-1n, [59, 59, 23, 31, 11, 69, 3, 364]],
  [-62_135_596_800n, [0, 0, 0, 1, 0, -1899, 1, 0]],
])('%d seconds go to the calendar and back', (seconds, fields) => {
  withHostCalls((host) => {
    host._localtime_js(seconds, BUFFER);
    expect(fieldsOf(host)).toEqual(fields);
    expect(host._mktime_js(BUFFER)).toBe(seconds);
  });
});

test('fields carry over, and a date beyond all calendars is an error', () => {
  withHostCalls((host) => {
    [0, 0, 25, 32, 11, 99].forEach((value, index) => host.memory.setInt32(BUFFER + 4 * index, value));
    expect(host._timegm_js(BUFFER)).toBe(946_774_800n);
    expect(fieldsOf(host)).toEqual([0, 0, 1, 2, 0, 100, 0, 1]);
    host.memory.setInt32(BUFFER + 20, 2 ** 31 - 1);
    expect(host._timegm_js(BUFFER)).toBe(-1n);
  });
});

test('the heap grows to the limit, and past it the run ends', () => {
  const grow = (bytes) =>
    withHostCalls((host) => host.emscripten_resize_heap(bytes), { limits: { memoryBytes: MIB } });
  expect(grow(MEMORY_BYTES + MIB)).toMatchObject({ report: 1, usage: { memoryBytes: MIB } });
  for (const bytes of [MEMORY_BYTES + MIB + 1, -1])
    expect(grow(bytes).ending).toEqual({ kind: 'limit', limit: 'memoryBytes' });
});

test('there is no network, shell or library to load', () => {
  withHostCalls((host) => {
    for (const name of ['__syscall_socket', '__syscall_connect', '__syscall_pipe', '_emscripten_system'])
      expect(host[name](BUFFER, BUFFER, BUFFER)).toBe(-Errno.ENOSYS);
    expect([host.getaddrinfo(), host._dlopen_js()]).toEqual([-2, 0]);
  });
});

test.each(BAD_POINTERS)('the pointer %d fails calls that have no errno to give', (bad) => {
  withHostCalls((host) => {
    const calls = [
      () => host._gmtime_js(0n, bad),
      () => host._mktime_js(bad),
      () => host._tzset_js(0, 0, bad, 0),
    ];
    for (const call of calls) expect(call).toThrow(CallFailure);
  });
});
