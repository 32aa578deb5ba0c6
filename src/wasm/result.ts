/** Words how a guest ended as the result that every language gives. */
import { describeExcess } from '../run/limit-wording.js';
import type { Limits } from '../run/limits.js';
import { textOf } from '../run/pack.js';
import type { RunOutcome, RunOptions } from '../run/program.js';
import {
  type Failure,
  MAX_MESSAGE_UNITS,
  MAX_NAME_UNITS,
  MAX_TRACE_ENTRIES,
  type Position,
  type ProgramError,
} from '../run/result.js';
import { clip, withLineEnd } from '../run/source-text.js';
import type { Finished } from './launch.js';
import type { Process } from './process.js';

export type Place = Omit<ProgramError, 'message'>;

/** For an error whose place is not known. */
export const NOWHERE: Place = { line: 1, column: 1 };

/** What a language can add to how its guest ended. */
export interface Verdict {
  /** The program's own failure. Its text is on stderr already. */
  error?: ProgramError | undefined;
  isSyntaxError?: boolean | undefined;
  /** Where the program was when it was stopped. */
  place?: Place | undefined;
  endedEarly?: boolean | undefined;
  collected?: RunOutcome['collected'];
}

type Fields = Partial<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? value : {};
}

function positionIn({ line, column }: Fields): Position {
  const counted = (value: unknown): number =>
    Number.isSafeInteger(value) && Number(value) > 0 ? Number(value) : 1;
  return { line: counted(line), column: counted(column) };
}

function textIn(value: unknown, units: number): string {
  return typeof value === 'string' ? clip(value, units).toWellFormed() : '';
}

/** A guest's own layer reports in JSON, but the program shares its memory, so nothing in a report is trusted. */
export function parseReport(json: string): Fields {
  try {
    return fieldsOf(JSON.parse(json));
  } catch {
    return {};
  }
}

export function reportedPlace(value: unknown): Place {
  const fields = fieldsOf(value);
  const place: Place = positionIn(fields);
  if (typeof fields.file === 'string') place.file = textIn(fields.file, MAX_MESSAGE_UNITS);
  if (typeof fields.hint === 'string') place.hint = textIn(fields.hint, MAX_MESSAGE_UNITS);
  if (Array.isArray(fields.trace) && fields.trace.length > 1) {
    const entries = fields.trace.slice(0, MAX_TRACE_ENTRIES).map(fieldsOf);
    place.trace = entries.map((entry) => ({
      name: textIn(entry.name, MAX_NAME_UNITS),
      ...positionIn(entry),
    }));
  }
  return place;
}

export function reportedError(value: unknown): ProgramError | undefined {
  if (value === undefined || value === null) return undefined;
  return { message: textIn(fieldsOf(value).message, MAX_MESSAGE_UNITS), ...reportedPlace(value) };
}

export function collect({ files, home }: Process, { collects }: RunOptions): RunOutcome['collected'] {
  const found = collects?.flatMap((name) => {
    const bytes = files.contentOf(name, home);
    return bytes ? [[name, textOf(bytes)] as const] : [];
  });
  return found && Object.fromEntries(found);
}

/** For stderr, when the error is the host's finding and the guest has said nothing of it. */
export function errorText({ message, hint }: ProgramError): string {
  return hint === undefined ? `${message}\n` : `${message}\nHint: ${hint}\n`;
}

export function resultOf(
  { ending, stdout, stderr, usage, report }: Finished<Verdict>,
  limits: Limits,
): RunOutcome {
  const { collected, endedEarly, place = NOWHERE } = report;
  const extras = collected && { collected };
  const failed = (status: Failure, exitCode: number, error: ProgramError, text = stderr): RunOutcome => ({
    status,
    stdout,
    stderr: text,
    exitCode,
    error,
    usage,
    ...extras,
  });
  if (ending.kind === 'exit') {
    // As on Linux, only the low byte is kept.
    const exitCode = ending.code & 0xff;
    if (exitCode === 0)
      return {
        status: 'ok',
        stdout,
        stderr,
        exitCode,
        error: null,
        usage,
        ...extras,
        ...(endedEarly && { endedEarly }),
      };
    const error = report.error ?? { message: `The program exited with code ${exitCode}`, ...place };
    return failed(report.isSyntaxError ? 'syntax_error' : 'runtime_error', exitCode, error);
  }
  const { status, message } =
    ending.kind === 'limit'
      ? describeExcess(ending.limit, limits)
      : { status: 'runtime_error' as const, message: ending.message };
  const error = { message, ...place };
  return failed(status, 1, error, withLineEnd(stderr) + errorText(error));
}
