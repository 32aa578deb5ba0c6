/** What the other services would have seen of a process, from our result. */
import { type Ending, exitedByItself } from '../../judge/exits.js';
import type { ProgramError } from '../../run/result.js';

export const SIGNALS = { SIGABRT: 6, SIGFPE: 8, SIGKILL: 9, SIGSEGV: 11, SIGXFSZ: 25 } as const;
export type SignalName = keyof typeof SIGNALS;

const FAULTS = ['SIGABRT', 'SIGFPE', 'SIGSEGV'] as const;

/** A shell adds it to the number of the signal that ended a process. */
const SIGNAL_BASE = 128;

export function faultSignal(ending: Ending): SignalName | undefined {
  if (exitedByItself(ending)) return undefined;
  return FAULTS.find((name) => SIGNAL_BASE + SIGNALS[name] === ending.exitCode);
}

/** As a compiler prints them. */
export function warningsText(warnings: ProgramError[] = [], sourceName: string): string {
  const lineOf = ({ file = sourceName, line, column, message, hint }: ProgramError): string =>
    `${file}:${line}:${column}: warning: ${message}${hint ? `. ${hint}` : ''}\n`;
  return warnings.map(lineOf).join('');
}
