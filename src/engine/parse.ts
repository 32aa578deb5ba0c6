import type { ProgramError, RunResult } from '../run/result.js';
import { locate } from '../run/source-text.js';
import { diagnose, type Diagnosis } from './diagnostics.js';
import { SyntaxFault } from './fault.js';
import type { FrontEnd, Warning } from './front-end.js';
import type { FunctionDefinition } from './ir.js';
import { PROGRAM_NAME } from './resolver/function-builder.js';
import type { Resolver } from './resolver/resolver.js';

const MAX_WARNINGS = 20;

interface Rejected {
  main?: undefined;
  rejection: Diagnosis;
  incomplete: boolean;
}

export type Parsed = { main: FunctionDefinition; warnings: ProgramError[] } | Rejected;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** Words what a front end threw, if the source is to blame. Anything else is thrown on. */
export function rejectionFor(frontEnd: FrontEnd, source: string, error: unknown): Rejected {
  const fault = isStackOverflow(error)
    ? new SyntaxFault('grammar', 'The program nests too deeply', 0)
    : error;
  if (!(fault instanceof SyntaxFault)) throw error;
  const rejection = diagnose(frontEnd, fault, { source, offset: fault.offset, functionName: PROGRAM_NAME });
  return { rejection, incomplete: fault.incomplete };
}

/** From normalized source to IR, or to the syntax error that prevents it. */
export function parse(frontEnd: FrontEnd, resolver: Resolver, source: string, interactive: boolean): Parsed {
  const warnings: ProgramError[] = [];
  const warn = ({ message, offset, hint }: Warning): void => {
    if (warnings.length < MAX_WARNINGS) warnings.push({ message, ...locate(source, offset), hint });
  };
  try {
    return { main: resolver.program(source, frontEnd.parse(source, interactive, warn)), warnings };
  } catch (error) {
    return rejectionFor(frontEnd, source, error);
  }
}

export function rejectedRun({ stderr, error }: Diagnosis): RunResult {
  const usage = { steps: 0, timeMs: 0, memoryBytes: 0 };
  return { status: 'syntax_error', stdout: '', stderr, exitCode: 1, error, usage };
}
