/** What the engine needs to know of the worker thread that it runs on. */
import { openSync, readSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Heap } from '../run/host.js';

type Collector = (options?: { type: 'minor' }) => void;

export function threadHeap(): Heap {
  const collect = runInNewContext('gc') as Collector;
  return {
    baselineBytes: undefined,
    usedBytes: () => getHeapStatistics().used_heap_size,
    collect(generation) {
      // V8 keeps the subject of the last successful match alive, which may be a program's huge string.
      /^/.test('');
      if (generation === 'young') collect({ type: 'minor' });
      else collect();
    },
  };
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
  return () => {
    const length = readSync(file, buffer, 0, buffer.length, 0);
    const [, waitedNanoseconds = 0] = buffer.toString('latin1', 0, length).split(' ');
    return Number(waitedNanoseconds) / 1e6;
  };
}
