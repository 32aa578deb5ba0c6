import type { RunResult } from './result.js';
import type { Supplies } from './supplies.js';

/** The heap of the thread that runs programs. */
export interface Heap {
  usedBytes(): number;
  collect(generation: 'young' | 'all'): void;
  /** Told now and then how much a run has come to need, so that the thread can free what it keeps only for speed. */
  noteDemand?(bytes: number): void;
  /** What the thread holds with no program running, at the least: it is measured before any has run. */
  readonly baselineBytes: number;
}

/** Gives the pieces of stdin in order, each of whole lines, and then null. */
export type InputSource = () => string | null;

/** Input and output that cannot wait for the end of the run. */
export interface Terminal {
  /** Blocks until there are more whole lines, normalized. Gives null at the end. */
  read(): string | null;
  write(text: string): void;
  /** If absent, stderr comes with the result. */
  writeError?(text: string): void;
  /** Whether the input is a file, which can be read to its end without waiting for anybody. */
  isInputFile?: boolean;
  /** Whether another program is at the other end, which sees only what a guest itself has flushed. */
  isPipe?: boolean;
  /** Blocks for this long. Present in a live run, whose clocks also advance while it waits for input. */
  sleep?: ((ms: number) => void) | undefined;
}

/** What a runtime needs from the thread it runs on. */
export interface Host {
  heap: Heap;
  /** A running total of the time this thread has spent waiting, for a processor or for a person. */
  waitedMs: () => number;
  /** Called every so often during a run. It may throw to abandon the run. */
  pulse: () => void;
  /** Called before an operation too long to interrupt, with the answer to give if time runs out in it. */
  beforeLongOperation?(ifTimeRunsOut: RunResult): void;
  terminal?: Terminal | undefined;
  supplies: Supplies;
}
