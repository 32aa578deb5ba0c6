/** What both runtimes give to everything above them. */
import type { Host } from './host.js';
import type { Limits } from './limits.js';
import type { CheckResult, RunResult } from './result.js';

/** Which of the engine's tiers runs a teaching language. No result depends on it. */
export const ENGINE_MODES = ['auto', 'interpreter', 'compiler'] as const;
export type EngineMode = (typeof ENGINE_MODES)[number];

export interface Code {
  source: string;
}

export interface RunOptions {
  /** Ignored if the host has a terminal. */
  stdin: string;
  limits: Limits;
  host: Host;
  mode: EngineMode;
  /** The run throws `BudgetSpent` if it needs more steps than this. */
  budget?: number;
}

/** It can be run any number of times, and no run affects another. */
export interface Program {
  check(): CheckResult;
  run(options: RunOptions): RunResult;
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
