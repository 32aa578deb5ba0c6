/** What both runtimes give to everything above them. */
import type { ProgramFile } from './files.js';
import type { Host } from './host.js';
import type { Limits } from './limits.js';
import type { CheckResult, RunResult } from './result.js';

/** Which of the engine's tiers runs a teaching language. No result depends on it. */
export const ENGINE_MODES = ['auto', 'interpreter', 'compiler', 'arena'] as const;
export type EngineMode = (typeof ENGINE_MODES)[number];

/** What `testCode` is called in messages. */
export const TEST_FILE = '<test>';

export interface Code {
  source: string;
  /** What the source is called in its folder and in messages. */
  fileName?: string | undefined;
  /** The rest of the working folder. Ignored by a language that has no files. */
  files?: readonly ProgramFile[] | undefined;
  /** A teacher's code, which runs after the source and sees its top-level names. See `takesTestCode`. */
  testCode?: string | undefined;
  /** Those that `whyBadOptions` lets pass. Ignored by a language that is not compiled. */
  compilerOptions?: readonly string[] | undefined;
}

/** With the code, this decides a run's result. */
export interface Invocation {
  /** Ignored if the host has a terminal. */
  stdin: string;
  limits: Limits;
  args?: readonly string[] | undefined;
  /** Behind all of the program's randomness. 0 by default. */
  seed?: number | undefined;
  /** Where the program's wall clock starts, in ms since 1970. Now, by default. */
  acceptedAt?: number | undefined;
}

export interface RunOptions extends Invocation {
  /** Files to read back from the working folder when the run is over. */
  collects?: readonly string[] | undefined;
  host: Host;
  mode: EngineMode;
  /** The run throws `BudgetSpent` if it needs more steps than this. */
  budget?: number;
}

/** A result, with what only the judge is told. */
export interface RunOutcome extends RunResult {
  /** The source ended the run, with exit code 0, before the test's code had run to its end. */
  endedEarly?: boolean;
  /** Those of `collects` that exist, as text. */
  collected?: Record<string, string>;
}

/** It can be run any number of times, and no run affects another. */
export interface Program {
  check(host: Host): CheckResult;
  run(options: RunOptions): RunOutcome;
}

/** Thrown when an attempt has used its budget, though not its limit. The run starts again elsewhere. */
export class BudgetSpent {
  declare private readonly nominal: never;
}

export interface EntryResult extends RunResult {
  /** The entry is a syntax error only because it has not ended yet. */
  incomplete: boolean;
}

/** Runs entries one after another, each seeing what the earlier ones defined. */
export interface Session {
  enter(source: string): EntryResult;
}
