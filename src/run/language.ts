import type { Host, Terminal } from './host.js';
import type { Limits } from './limits.js';
import type { Code, Program, Session } from './program.js';

export interface LanguageDescription {
  id: string;
  name: string;
  /** Of the language as we run it, in three parts. */
  version: string;
  aliases: string[];
  extensions: string[];
  /** A short program that reads nothing, shown to newcomers and run by the tests. */
  example: string;
  /** Where they differ from `DEFAULT_LIMITS`. */
  defaultLimits?: Partial<Limits>;
  /** Whether a program has files and arguments, as on a real machine. */
  hasFiles?: boolean;
  /** Whether it runs `Code.testCode`. */
  takesTestCode?: boolean;
  /** Whether checking a program means compiling it, which may take seconds. */
  isCompiled?: boolean;
  /** An optional package, without which the language is not offered. */
  needsPackage?: string;
}

/** The forms that a program takes on its way to being run, in order. */
export const STAGES = ['tokens', 'tree', 'ir', 'code'] as const;
export type Stage = (typeof STAGES)[number];

/** `stderr` says why the program does not get that far. */
export type Inspection = { text: string } | { stderr: string };

export interface Language extends LanguageDescription {
  /** Never throws for what the code holds: a program that cannot run says so when it is checked or run. */
  load(code: Code): Program;
  /** Makes what all its programs need, which may take seconds. It is called once, on a thread of its own. */
  prepare?(host: Host): void;
  /** What a short attempt allows, where that is not what the engine's languages get. */
  shortRun?: { steps: number; ms: number };
  /** Absent if the language has no REPL. */
  openSession?(limits: Limits, host: Host & { terminal: Terminal }): Session;
  /** Shows one stage to a person, without running anything. Absent if the language has none to show. */
  inspect?(source: string, stage: Stage): Inspection;
}

export function sourceName(
  { extensions }: LanguageDescription,
  { fileName }: Pick<Code, 'fileName'>,
): string {
  return fileName ?? `main${extensions[0] ?? ''}`;
}
