import type { Host, Terminal } from './host.js';
import type { Limits } from './limits.js';
import type { Code, Program, Session } from './program.js';

export interface LanguageDescription {
  id: string;
  name: string;
  aliases: string[];
  extensions: string[];
  /** A short program that reads nothing, shown to newcomers and run by the tests. */
  example: string;
}

export interface Language extends LanguageDescription {
  /** Never throws for what the code holds: a program that cannot run says so when it is checked or run. */
  load(code: Code): Program;
  /** Absent if the language has no REPL. */
  openSession?(limits: Limits, host: Host & { terminal: Terminal }): Session;
}
