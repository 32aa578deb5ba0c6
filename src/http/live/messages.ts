/** Piston's WebSocket protocol, with our additions: `eof`, and `result` in the last `exit`. */
import type { RunResult } from '../../run/result.js';

export type StageName = 'compile' | 'run';

export type ServerMessage =
  | { type: 'runtime'; language: string; version: string }
  | { type: 'stage'; stage: StageName }
  | { type: 'data'; stream: 'stdout' | 'stderr'; data: string }
  /** The result's `stdout` and `stderr` are empty, having been sent. A run that a signal ended has no result. */
  | { type: 'exit'; stage: StageName; code: number | null; signal: string | null; result?: RunResult }
  | { type: 'error'; message: string };

export type ClientMessage =
  | { type: 'init'; language: string; version: string; files: { name?: string; content: string }[] }
  | { type: 'data'; stream: 'stdin'; data: string }
  | { type: 'eof' }
  | { type: 'signal'; signal: string };

export const CLOSINGS = {
  'Already Initialized': 4000,
  'Initialization Timeout': 4001,
  'Notified Error': 4002,
  'Not yet initialized': 4003,
  'Can only write to stdin': 4004,
  'Invalid signal': 4005,
  'Job Completed': 4999,
};

export type Closing = keyof typeof CLOSINGS;
