import type { Limits } from '../run/limits.js';
import { CallFailure } from './errno.js';

/** Why a guest stopped. */
export type Ending =
  /** `report` is the last word of the language's own layer. */
  | { kind: 'exit'; code: number; report?: string }
  | { kind: 'limit'; limit: keyof Limits }
  /** `frames` are the indices of the active functions, innermost first. */
  | { kind: 'trap'; message: string; frames: number[] }
  /** It asked for something that cannot be, and there is no way to tell it so. */
  | { kind: 'impossible'; message: string }
  /** The stack that it started with was too small. It is to start again, on a large one. */
  | { kind: 'outgrewStack' }
  /** The host gave the run up, or failed. The error is thrown once the guest has been left. */
  | { kind: 'abandoned'; error: unknown };

export type Stop = (ending: Ending) => never;

/** What an error that came out of a guest means, unless the host had stopped it. */
export function endingOf(error: unknown): Ending {
  // The guest gave a bad pointer where there is no errno to answer with.
  if (error instanceof CallFailure)
    return { kind: 'trap', message: 'memory access out of bounds', frames: [] };
  if (error instanceof RangeError && error.message.includes('call stack'))
    return { kind: 'limit', limit: 'depth' };
  if (error instanceof WebAssembly.Exception)
    return { kind: 'trap', message: 'uncaught exception', frames: [] };
  if (!(error instanceof WebAssembly.RuntimeError)) return { kind: 'abandoned', error };
  const frames = [...(error.stack ?? '').matchAll(/wasm-function\[(\d+)\]/g)].map(([, index]) =>
    Number(index),
  );
  return { kind: 'trap', message: error.message, frames };
}
