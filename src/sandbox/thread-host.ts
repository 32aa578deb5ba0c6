/** What the engine needs to know of the worker thread that it runs on. */
import { openSync, readSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Heap, Host } from '../run/host.js';
import type { ShelfLink } from './shelf-protocol.js';
import { ThreadSupplies } from './thread-supplies.js';

type Collector = (options?: { type: 'minor' }) => void;

/** Asking for the waiting time costs a system call, so the short runs of a bundle share one answer. */
const WAIT_READING_LASTS_MS = 0.25;

export function threadHeap(): Heap {
  const gc = runInNewContext('gc') as Collector;
  const usedBytes = (): number => getHeapStatistics().used_heap_size;
  const collect: Heap['collect'] = (generation) => {
    // V8 keeps the subject of the last successful match alive, which may be a program's huge string.
    /^/.test('');
    if (generation === 'young') gc({ type: 'minor' });
    else gc();
  };
  collect('all');
  return { baselineBytes: usedBytes(), usedBytes, collect };
}

/** Reads how long this thread has been ready to run but kept off a processor. Only Linux tells; elsewhere 0. */
export function processorWaitClock(): () => number {
  let file: number;
  try {
    file = openSync('/proc/thread-self/schedstat', 'r');
  } catch {
    return () => 0;
  }
  const buffer = Buffer.alloc(128);
  let readAt = -Infinity;
  let waitedMs = 0;
  return () => {
    const now = performance.now();
    if (now - readAt < WAIT_READING_LASTS_MS) return waitedMs;
    const length = readSync(file, buffer, 0, buffer.length, 0);
    const [, waitedNanoseconds = 0] = buffer.toString('latin1', 0, length).split(' ');
    readAt = now;
    waitedMs = Number(waitedNanoseconds) / 1e6;
    return waitedMs;
  };
}

/** For work that nobody can cancel, and that is too brief for its memory to matter. */
export function unattendedHost(link?: ShelfLink): Host {
  const pulse = (): void => undefined;
  return {
    heap: { baselineBytes: 0, usedBytes: () => 0, collect: () => undefined },
    waitedMs: () => 0,
    pulse,
    supplies: new ThreadSupplies(link && { link, mayWait: () => true, pulse }),
  };
}
