/** WASI's calls for arguments, clocks, randomness and ending. Any that takes a pointer may fail with `EFAULT`. */
import { NAME_STEPS } from '../costs.js';
import { CallFailure } from '../errno.js';
import type { Process } from '../process.js';
import { type HostCalls, succeeding } from './host-call.js';

const Clock = { wall: 0, monotonic: 1, process: 2, thread: 3 } as const;

const SUBSCRIPTION_BYTES = 48;
const EVENT_BYTES = 32;
const MAX_SUBSCRIPTIONS = 1024;
const CLOCK_EVENT = 0;
const IS_ABSOLUTE = 1;

function nanosOn({ clock }: Process, id: number): bigint {
  if (id === Clock.wall) return clock.wallNanos;
  if (id === Clock.monotonic) return BigInt(clock.elapsedNanos);
  if (id === Clock.process || id === Clock.thread) return BigInt(clock.processorNanos);
  throw new CallFailure('EINVAL');
}

function terminated({ steps }: Process, texts: readonly string[]): Buffer[] {
  const all = texts.map((text) => Buffer.from(`${text}\0`));
  steps.charge(all.length * NAME_STEPS);
  steps.chargeBytes(all.reduce((sum, { length }) => sum + length, 0));
  return all;
}

function writeSizes(process: Process, texts: readonly string[], count: number, bytes: number): void {
  process.memory.setInt32(count, texts.length);
  process.memory.setInt32(bytes, Buffer.concat(terminated(process, texts)).length);
}

function writeTexts(process: Process, texts: readonly string[], pointers: number, buffer: number): void {
  let next = buffer;
  terminated(process, texts).forEach((bytes, index) => {
    process.memory.setInt32(pointers + 4 * index, next);
    next += bytes.copy(process.memory.slice(next, bytes.length));
  });
}

/** Descriptors are always ready. With only clocks to wait for, the first is reached at once. Fails with `EINVAL`. */
function waitForEvents(
  process: Process,
  subscriptions: number,
  events: number,
  count: number,
  result: number,
): void {
  const { memory, clock, steps } = process;
  if (count < 1 || count > MAX_SUBSCRIPTIONS) throw new CallFailure('EINVAL');
  steps.charge(count * NAME_STEPS);
  const all = Array.from({ length: count }, (_, index) => {
    const at = subscriptions + index * SUBSCRIPTION_BYTES;
    const [token, type] = [memory.uint64(at), memory.uint32(at + 8) & 0xff];
    if (type !== CLOCK_EVENT) return { token, type, waitNanos: 0 };
    const since = memory.uint32(at + 40) & IS_ABSOLUTE ? nanosOn(process, memory.uint32(at + 16)) : 0n;
    return { token, type, waitNanos: Math.max(Number(memory.uint64(at + 24) - since), 0) };
  });
  const soonest = Math.min(...all.map(({ waitNanos }) => waitNanos));
  clock.sleepNanos(soonest);
  const ready = all.filter(({ waitNanos }) => waitNanos === soonest);
  ready.forEach(({ token, type }, index) => {
    const event = memory.slice(events + index * EVENT_BYTES, EVENT_BYTES).fill(0);
    event.writeBigUInt64LE(token);
    event.writeUInt8(type, 10);
  });
  memory.setInt32(result, ready.length);
}

export const PROCESS_CALLS: HostCalls = {
  args_sizes_get: (process, count: number, bytes: number) =>
    writeSizes(process, process.options.args, count, bytes),
  args_get: (process, pointers: number, buffer: number) =>
    writeTexts(process, process.options.args, pointers, buffer),
  environ_sizes_get: (process, count: number, bytes: number) =>
    writeSizes(process, process.options.environment, count, bytes),
  environ_get: (process, pointers: number, buffer: number) =>
    writeTexts(process, process.options.environment, pointers, buffer),
  /** Fails with `EINVAL`. */
  clock_time_get: (process, id: number, _precision: bigint, result: number) =>
    process.memory.setInt64(result, nanosOn(process, id)),
  clock_res_get: ({ memory }, _id: number, result: number) => memory.setInt64(result, 1),
  poll_oneoff: waitForEvents,
  random_get({ memory, random, steps }, buffer: number, length: number) {
    const bytes = memory.slice(buffer, length);
    steps.charge(length >> 2);
    random.fill(bytes);
  },
  proc_exit: (process, code: number) => process.stop({ kind: 'exit', code }),
  sched_yield: succeeding,
};
