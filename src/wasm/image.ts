import { fileIn, pack, textOf, unpack } from '../run/pack.js';
import type { Guest } from './guest.js';
import type { MeteredBytes } from './metering/rewrite.js';
import type { Process } from './process.js';

/** A guest's memory and globals at one moment. The memory past `memory` is zeros. */
export interface Snapshot {
  memory: Uint8Array;
  pages: number;
  globals: (number | bigint)[];
}

/** All that it takes to start a guest. Threads share it. */
export interface Image {
  module: WebAssembly.Module;
  wiring: WebAssembly.Module;
  initialPages: number;
  /** Absent if the guest starts as its module says. */
  snapshot?: Snapshot;
}

export function compileImage({ module, wiring, initialPages }: MeteredBytes): Image {
  return { module: new WebAssembly.Module(module), wiring: new WebAssembly.Module(wiring), initialPages };
}

export function takeSnapshot({ guest: { memory, pages, state }, memoryMeter }: Process): Snapshot {
  if (memoryMeter.hasGrown) throw new Error('A guest has outgrown its image before its snapshot');
  const end = memory.bytes.findLastIndex((byte) => byte !== 0) + 1;
  return {
    memory: new Uint8Array(memory.bytes.subarray(0, end)),
    pages: pages.value,
    globals: state.map(({ value }) => value),
  };
}

export function restoreSnapshot({ memory, state }: Guest, snapshot: Snapshot, isUsed: boolean): void {
  memory.bytes.set(snapshot.memory);
  if (isUsed) memory.bytes.fill(0, snapshot.memory.length);
  state.forEach((global, index) => (global.value = snapshot.globals[index] ?? 0));
}

/** An image as it is stored, with whatever else its language wants to remember. */
interface StoredImage<Notes> extends MeteredBytes {
  snapshot: Snapshot;
  notes: Notes;
}

/** All of a stored image that is not bytes. Our guests' globals have 32 bits, and JSON refuses any that has more. */
interface Facts<Notes> extends Omit<Snapshot, 'memory'> {
  initialPages: number;
  notes: Notes;
}

export function packImage<Notes>({ module, wiring, snapshot, ...rest }: StoredImage<Notes>): Uint8Array {
  const { memory, ...state } = snapshot;
  const facts: Facts<Notes> = { ...rest, ...state };
  return pack(Object.entries({ module, wiring, facts: Buffer.from(JSON.stringify(facts)), memory }));
}

export function unpackImage<Notes>(packed: Uint8Array): Image & { notes: Notes } {
  const files = unpack(packed);
  const { initialPages, notes, ...state } = JSON.parse(textOf(fileIn(files, 'facts'))) as Facts<Notes>;
  const image = compileImage({
    module: fileIn(files, 'module'),
    wiring: fileIn(files, 'wiring'),
    initialPages,
  });
  // Not left in shared memory, which V8 copies from several times more slowly.
  const memory = new Uint8Array(fileIn(files, 'memory'));
  return { ...image, notes, snapshot: { ...state, memory } };
}

/** The size of its memory as a guest sees it when a run starts. */
export function startingPages({ snapshot, initialPages }: Image): number {
  return snapshot?.pages ?? initialPages;
}
