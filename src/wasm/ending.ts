import type { Limits } from '../run/limits.js';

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

/** What an error that came out of a guest means, when the host did not cause it. */
export function endingOf(error: unknown): Ending {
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
