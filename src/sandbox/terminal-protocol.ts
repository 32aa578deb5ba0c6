import type { MessagePort } from 'node:worker_threads';
import type { Limits } from '../run/limits.js';
import type { Code, EngineMode, EntryResult, Invocation } from '../run/program.js';
import type { CheckResult } from '../run/result.js';
import type { ShelfLink } from './shelf-protocol.js';

/** Places in the array that the two threads share. */
export const TerminalSignal = { inputsSent: 0, interrupted: 1, unshownUnits: 2, isWaiting: 3 } as const;

export interface TerminalSetup {
  language: string;
  limits: Limits;
  mode: EngineMode;
  isInputFile?: boolean | undefined;
  /** Whether a person follows the run, so that sleeping must really wait. */
  isLive: boolean;
  /** Without it, the thread prepares its language itself. */
  link: ShelfLink | undefined;
  signals: Int32Array;
  /** Input comes this way, because the worker waits for it without an event loop. */
  inputPort: MessagePort;
}

export type TerminalJob =
  ({ kind: 'program' } & Code & Pick<Invocation, 'args' | 'seed'>) | { kind: 'entry'; source: string };

export type TerminalReport =
  | { kind: 'output' | 'errorOutput'; text: string }
  | { kind: 'wantsInput' }
  | { kind: 'compiled'; result: CheckResult }
  /** As in the pool: the answer to give if the worker is still silent after `withinMs`. */
  | { kind: 'fallback'; result: EntryResult; withinMs: number }
  | { kind: 'resumed' }
  /** With no result, it was interrupted. */
  | { kind: 'done'; result: EntryResult | undefined };

/** A message takes about this much memory beside its text. */
const PIECE_OVERHEAD_UNITS = 256;

/** What a piece of output counts for in `unshownUnits`. */
export function costOfPiece(text: string): number {
  return text.length + PIECE_OVERHEAD_UNITS;
}
