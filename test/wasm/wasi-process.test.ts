import { expect, test } from 'vitest';
import { Errno } from '../../src/wasm/errno.js';
import { BAD_POINTERS, BUFFER, RESULT, withHostCalls } from '../support/wasm.js';

const [WALL, MONOTONIC, PROCESSOR] = [0, 1, 2];

function timeOn(host, clock) {
  host.clock_time_get(clock, 0n, RESULT);
  return host.memory.uint64(RESULT);
}

function sleep(host, nanos) {
  host.memory.setInt64(BUFFER + 24, nanos);
  return host.poll_oneoff(BUFFER, 2 * BUFFER, 1, RESULT);
}

test('arguments and the environment are those of the run', () => {
  withHostCalls((host) => {
    host.args_sizes_get(RESULT, RESULT + 4);
    expect([host.memory.int32(RESULT), host.memory.int32(RESULT + 4)]).toEqual([2, 11]);
    host.args_get(RESULT, BUFFER);
    expect([host.read(11), host.memory.int32(RESULT + 4)]).toEqual(['program\0é\0', BUFFER + 8]);
    host.environ_sizes_get(RESULT, RESULT + 4);
    host.environ_get(2 * BUFFER, BUFFER);
    expect(host.read(host.memory.int32(RESULT + 4))).toBe('HOME=/tmp\0');
  });
});

test('clocks advance with steps and with sleeping, which takes no time', () => {
  const day = 86_400n * 10n ** 9n;
  withHostCalls(
    (host) => {
      const times = () => [WALL, MONOTONIC, PROCESSOR].map((clock) => timeOn(host, clock));
      expect(times()).toEqual([7_000_000n, 0n, 0n]);
      host.process.steps.charge(100);
      expect(times()).toEqual([7_000_500n, 500n, 500n]);
      expect(sleep(host, day)).toBe(0);
      expect(timeOn(host, MONOTONIC) - timeOn(host, PROCESSOR)).toBe(day);
      for (let count = 0; count < 9; count++) sleep(host, 2n ** 64n - 1n);
      expect(timeOn(host, WALL)).toBeLessThan(2n ** 63n);
      expect(host.clock_time_get(9, 0n, RESULT)).toBe(Errno.EINVAL);
      for (const count of [0, -1, 1025]) expect(host.poll_oneoff(0, 0, count, RESULT)).toBe(Errno.EINVAL);
    },
    { acceptedAt: 7 },
  );
});

test('random bytes follow the whole seed, and cost steps', () => {
  const draw = (seed) =>
    withHostCalls(
      (host) => host.random_get(BUFFER, 4000) || host.memory.slice(BUFFER, 4000).toString('hex'),
      { seed },
    );
  expect(draw(1).report).toBe(draw(1).report);
  expect(new Set([0, 1, -1, 2 ** 32, 2 ** 53 - 1].map((seed) => draw(seed).report)).size).toBe(5);
  expect(draw(1).usage.steps).toBe(1000);
});

test('there are no sockets or signals', () => {
  withHostCalls((host) => {
    for (const name of ['sock_accept', 'sock_recv', 'sock_send', 'sock_shutdown', 'proc_raise'])
      expect(host[name](1, BUFFER, 1)).toBe(Errno.ENOSYS);
  });
});

test.each(BAD_POINTERS)('the pointer or length %d is a fault', (bad) => {
  withHostCalls((host) => {
    const results = [
      host.args_sizes_get(bad, RESULT),
      host.args_get(bad, BUFFER),
      host.args_get(RESULT, bad),
      host.environ_sizes_get(RESULT, bad),
      host.environ_get(RESULT, bad),
      host.clock_time_get(WALL, 0n, bad),
      host.clock_res_get(WALL, bad),
      host.poll_oneoff(bad, BUFFER, 1, RESULT),
      host.poll_oneoff(2 * BUFFER, bad, 1, RESULT),
      host.random_get(bad, 2),
      host.random_get(BUFFER, bad),
    ];
    expect(results).toEqual(results.map(() => Errno.EFAULT));
  });
});
