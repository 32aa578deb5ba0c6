/** What the engine needs to know of the worker thread that it runs on. */
import { getHeapStatistics } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { yieldMemory } from '../languages/registry.js';
import type { Heap, Host } from '../run/host.js';
import type { ShelfLink } from './shelf-protocol.js';
import { ThreadSupplies } from './thread-supplies.js';

type Collector = (options?: { type: 'minor' }) => void;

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
  const heap: Heap = {
    baselineBytes: usedBytes(),
    usedBytes,
    collect,
    noteDemand: (bytes) => yieldMemory(heap, bytes),
  };
  return heap;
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
