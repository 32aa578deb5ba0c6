import type { ProgramFile } from '../run/files.js';
import { KIB, type Limits } from '../run/limits.js';
import type { RunOptions } from '../run/program.js';
import { FAILURES, type ProgramError, type Usage } from '../run/result.js';

export const MAX_TESTS = 1000;
export const MAX_POINTS = 1e9;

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
  /** Only a test with `code`, or with an interactor, may have none. */
  expected?: string | undefined;
  points: number;
  hidden: boolean;
  /** In place of the rubric's. */
  compare?: TextComparison | undefined;
  /** These win over the rubric's. */
  files?: ProgramFile[] | undefined;
  /** After the rubric's. */
  args?: string[] | undefined;
  /** The teacher's, in the submission's language. It runs after the submission. */
  code?: string | undefined;
  group?: string | undefined;
  /** After the checker's own. */
  checkerArgs?: string[] | undefined;
  /** The most that a checker may award, where that is not `points`. */
  maxPoints?: number | undefined;
}

export const GROUP_SCORINGS = ['all', 'sum', 'min'] as const;

export interface Group {
  name: string;
  points: number;
  scoring: (typeof GROUP_SCORINGS)[number];
  /** Its tests after the first that fails are skipped. */
  stopOnFailure?: boolean | undefined;
}

export interface TokenRules {
  caseSensitive?: boolean | undefined;
  spaceSensitive?: boolean | undefined;
  lineSensitive?: boolean | undefined;
  absoluteTolerance?: number | undefined;
  relativeTolerance?: number | undefined;
}

export type TextComparison = { mode: 'exact' } | { mode: 'lines' } | ({ mode: 'tokens' } & TokenRules);

export const CHECKER_PROTOCOLS = ['paddock', 'icpc', 'testlib', 'cms'] as const;
export type CheckerProtocol = (typeof CHECKER_PROTOCOLS)[number];

/** A program that decides: a checker once the run is over, or an interactor by talking with it. */
export interface Arbiter extends Submission {
  limits: Limits;
  args?: string[] | undefined;
}

export interface CheckerComparison extends Arbiter {
  mode: 'checker' | 'interactor';
  /** `paddock`, if absent. An interactor has none, and is called as in `icpc`. */
  protocol?: CheckerProtocol | undefined;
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
  groups?: Group[] | undefined;
  /** A test's input is in this file too. */
  inputFile?: string | undefined;
  /** What the program leaves in this file is its output, in place of stdout. */
  outputFile?: string | undefined;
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

/** What the judge decides of a run. The rest is up to whoever runs it. */
export type Launch = Omit<RunOptions, 'host' | 'mode' | 'budget'>;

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
  /** Only on the way to the judgement, which takes them over. */
  warnings?: ProgramError[];
  /** Only on the way too: what a checker gave, from 0 to 1, to a test whose points cannot show it, being 0. */
  share?: number;
}

export interface GroupResult {
  name: string;
  verdict: Verdict;
  score: number;
  maxScore: number;
}

export interface Judgement {
  verdict: Verdict;
  /** Null when there is no grade to give: after a `judge_error` or an `invalid_submission`. */
  score: number | null;
  maxScore: number;
  /** Why the program, or some of its tests, could not be judged. */
  reason?: string;
  tests: TestResult[];
  groups?: GroupResult[];
  /** Present only if there are some. */
  warnings?: ProgramError[];
}

/** How much stdout each program of a batch or a class keeps, over all its tests. */
export const BATCH_STDOUT_BYTES = 256 * KIB;

const MIN_KEPT_STDOUT_BYTES = KIB;

/** Shares a budget for the stdout in one answer between its tests. */
export function stdoutShare(totalBytes: number, testCount: number): number {
  return Math.max(Math.floor(totalBytes / testCount), MIN_KEPT_STDOUT_BYTES);
}
