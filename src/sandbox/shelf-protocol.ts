/** What the shelf and the threads that use it say to each other. */
import type { CountedPort } from './signals.js';

export type ShelfLink = CountedPort;

/** Only replies are counted, since the shelf has an event loop. */
export const ShelfSignal = { replies: 0 } as const;

export type ShelfRequest =
  /** Unless `mayWait`, the reply comes at once, and is never `make`. */
  | { kind: 'ask'; key: string; ticket: number; mayWait: boolean }
  /** `bytes` is absent for an item that is kept for good. */
  | { kind: 'put'; key: string; item: unknown; bytes: number | undefined }
  /** The thread no longer waits for the item, or will not make it after all. */
  | { kind: 'withdraw'; key: string };

export type ShelfReply = { ticket: number } & (
  { kind: 'found'; item: unknown } | { kind: 'make' | 'absent' }
);
