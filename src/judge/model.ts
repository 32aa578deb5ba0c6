import type { ProgramFile } from '../run/files.js';
import { KIB, type Limits } from '../run/limits.js';
import { FAILURES, type ProgramError, type Usage } from '../run/result.js';

export const MAX_TESTS = 1000;

/** No further test of a program starts once its tests and checker have run for this long. */
export const DEFAULT_TOTAL_TIME_MS = 60_000;

export const VERDICTS = [
  'accepted',
  'wrong_answer',
  'skipped',
  ...FAILURES,
  'judge_error',
  'invalid_submission',
] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface TestCase {
  name: string;
  stdin: string;
  expected: string;
  points: number;
  hidden: boolean;
  /** In place of the rubric's. */
  compare?: TextComparison | undefined;
  /** These win over the rubric's. */
  files?: ProgramFile[] | undefined;
  /** After the rubric's. */
  args?: string[] | undefined;
}

export interface TokenRules {
  caseSensitive?: boolean | undefined;
  spaceSensitive?: boolean | undefined;
  absoluteTolerance?: number | undefined;
  relativeTolerance?: number | undefined;
}

export type TextComparison = { mode: 'exact' } | { mode: 'lines' } | ({ mode: 'tokens' } & TokenRules);

export interface CheckerComparison {
  mode: 'checker';
  language: string;
  source: string;
  limits: Limits;
}

export type Comparison = TextComparison | CheckerComparison;

/** How programs are judged: everything but the program. */
export interface Rubric {
  tests: TestCase[];
  compare: Comparison;
  limits: Limits;
  /** In place of `limits`, for the languages that have defaults of their own. */
  languageLimits?: Record<string, Limits> | undefined;
  /** The teacher's, which win over a submission's. */
  files?: ProgramFile[] | undefined;
  args?: string[] | undefined;
  seed?: number | undefined;
  stopOnFailure: boolean;
  totalTimeMs: number;
  /** How much of its stdout each test's result keeps. The whole of it is compared. */
  keptStdoutBytes: number;
}

export interface Submission {
  language: string;
  source: string;
  fileName?: string | undefined;
  files?: ProgramFile[] | undefined;
  /** For a run or a check: see `Code`. A judgement takes none. */
  compilerOptions?: string[] | undefined;
}

export interface Mismatch {
  /** In the program's output, from 1. */
  line: number;
  expected: string;
  actual: string;
  message: string;
}

/** A hidden test has the first three fields only. */
export interface TestResult {
  name: string;
  verdict: Verdict;
  points: number;
  stdout?: string;
  stdoutTruncated?: boolean;
  stderr?: string;
  error?: ProgramError | null;
  usage?: Usage;
  mismatch?: Mismatch | null;
  /** What the checker said, or why there is no grade. */
  feedback?: string;
}

export interface Judgement {
  verdict: Verdict;
  /** Null when there is no grade to give: after a `judge_error` or an `invalid_submission`. */
  score: number | null;
  maxScore: number;
  /** Why the program, or some of its tests, could not be judged. */
  reason?: string;
  tests: TestResult[];
}

/** How much stdout each program of a batch or a class keeps, over all its tests. */
export const BATCH_STDOUT_BYTES = 256 * KIB;

const MIN_KEPT_STDOUT_BYTES = KIB;

/** Shares a budget for the stdout in one answer between its tests. */
export function stdoutShare(totalBytes: number, testCount: number): number {
  return Math.max(Math.floor(totalBytes / testCount), MIN_KEPT_STDOUT_BYTES);
}
