/** What the pool and its workers say to each other. */
import type { Rubric, Submission, TestResult } from '../judge/model.js';
import type { Progress } from '../judge/scoring.js';
import type { EngineMode, Invocation } from '../run/program.js';
import type { CheckResult, RunResult } from '../run/result.js';
import type { ShelfLink } from './shelf-protocol.js';

export type Priority = 'interactive' | 'background';

export type RunRequest = Submission & Invocation;

/** Some of the tests of one judgement. The worker may answer for fewer, if other work is waiting. */
export interface JudgeSlice extends Submission {
  judgementId: number;
  acceptedAt: number;
  /** With only the tests of this slice. */
  rubric: Rubric;
  isLast: boolean;
  progress: Progress;
}

export interface SliceResult {
  results: TestResult[];
  progress: Progress;
}

interface JobKinds {
  run: { request: RunRequest; answer: RunResult };
  check: { request: Submission; answer: CheckResult };
  judge: { request: JudgeSlice; answer: SliceResult };
}

export type JobKind = keyof JobKinds;
export type Answer<Kind extends JobKind = JobKind> = JobKinds[Kind]['answer'];

/** `bytes` is about what the job takes in memory. */
export type Job<Kind extends JobKind = JobKind> = {
  [Each in Kind]: { kind: Each; request: JobKinds[Each]['request']; bytes: number };
}[Kind];

export interface Assignment {
  jobs: Job[];
  /** The worker is to give up on any job that turns out not to be short. */
  isShortAttempt: boolean;
}

/** `abandoned` means that the job was cancelled, or outlasted a short attempt. */
export type Outcome = { answer: Answer } | { error: Error } | 'abandoned';

/** The worker cannot pulse for a while. If it stays silent for `withinMs`, stop it and give this answer. */
export interface Fallback {
  answer: Answer;
  withinMs: number;
  pulses: number;
}

/** There may be outcomes for only the first few jobs. The rest have not been started. */
export type Report = 'ready' | { outcomes: Outcome[] } | { fallback: Fallback };

/** Places in the array that a worker shares with the pool. */
export const Signal = { cancelled: 0, pulses: 1, waiting: 2 } as const;

export interface WorkerSetup {
  mode: EngineMode;
  /** In the whole pool. */
  workers: number;
  signals: Int32Array;
  link: ShelfLink;
  /** These two are for the thread of its interactors. */
  partnerLink: ShelfLink;
  maxMemoryBytes: number;
}
