export const FAILURES = [
  'syntax_error',
  'runtime_error',
  'step_limit',
  'time_limit',
  'memory_limit',
  'output_limit',
  'depth_limit',
] as const;

export const STATUSES = ['ok', ...FAILURES] as const;

export type Failure = (typeof FAILURES)[number];
export type Status = (typeof STATUSES)[number];

/** Endless recursion would otherwise give a trace of 100,000 equal entries. */
export const MAX_TRACE_ENTRIES = 20;

/** Messages quote the program's names and values, which can be of any length. */
export const MAX_MESSAGE_UNITS = 1000;
export const MAX_NAME_UNITS = 100;

/** Both count from 1, and columns count code points. */
export interface Position {
  line: number;
  column: number;
}

/** Where execution stood in one active function. */
export interface TraceEntry extends Position {
  name: string;
}

export interface ProgramError extends Position {
  message: string;
  /** Absent if it is the main source. */
  file?: string;
  hint?: string;
  /** Innermost first. Present when the error arose inside a function. */
  trace?: TraceEntry[];
}

export interface Usage {
  steps: number;
  timeMs: number;
  memoryBytes: number;
  /** In a compiled language. It is no part of `timeMs`. */
  compileMs?: number;
}

export interface RunResult {
  status: Status;
  stdout: string;
  stderr: string;
  exitCode: number;
  error: ProgramError | null;
  /** Present only if there are some. */
  warnings?: ProgramError[];
  usage: Usage;
}

export interface CheckResult {
  status: 'ok' | 'syntax_error';
  stderr: string;
  error: ProgramError | null;
  /** Present only if there are some. */
  warnings?: ProgramError[];
}
