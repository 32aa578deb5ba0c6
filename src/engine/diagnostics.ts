import {
  MAX_MESSAGE_UNITS,
  MAX_NAME_UNITS,
  MAX_TRACE_ENTRIES,
  type ProgramError,
  type TraceEntry,
} from '../run/result.js';
import { clip, lineEnd, lineStart, locate } from '../run/source-text.js';
import type { Fault } from './fault.js';
import type { FrontEnd } from './front-end.js';
import type { Site } from './ir.js';

/** How much of a long source line is shown on each side of the caret. */
const EXCERPT_REACH = 100;

export interface Diagnosis {
  error: ProgramError;
  stderr: string;
}

/** Turns a fault into data and text. `callers` are the sites of the active calls, innermost first. */
export function diagnose(frontEnd: FrontEnd, fault: Fault, site: Site, callers: Site[] = []): Diagnosis {
  const error: ProgramError = {
    message: clip(fault.message, MAX_MESSAGE_UNITS),
    ...locate(site.source, site.offset),
  };
  const lines = [
    fault.kind === 'limit' ? error.message : frontEnd.headline(fault.kind, error),
    ...excerpt(site, error.line),
  ];
  const found = fault.kind === 'limit' ? undefined : frontEnd.hintAt?.(fault, site.source, site.offset);
  const hint = found ?? fault.hint;
  if (hint !== undefined) {
    error.hint = clip(hint, MAX_MESSAGE_UNITS);
    lines.push(`Hint: ${error.hint}`);
  }
  if (callers.length > 0) {
    error.trace = [site, ...callers].slice(0, MAX_TRACE_ENTRIES).map(traceEntry);
    lines.push(...traceLines(error.trace));
  }
  return { error, stderr: `${lines.join('\n')}\n` };
}

function traceEntry(site: Site): TraceEntry {
  return { name: clip(site.functionName, MAX_NAME_UNITS), ...locate(site.source, site.offset) };
}

function traceLines(trace: TraceEntry[]): string[] {
  const lines = trace.map(({ name, line, column }) => `  in ${name}, line ${line}, column ${column}`);
  return lines.flatMap((line, index) => {
    if (line !== lines[index - 1]) return [line];
    return line === lines[index - 2] ? [] : ['  (repeated)'];
  });
}

function excerpt({ source, offset }: Site, line: number): string[] {
  const start = lineStart(source, offset);
  const cut = offset - start > EXCERPT_REACH;
  const before = cut
    ? `…${source.slice(offset - EXCERPT_REACH, offset).toWellFormed()}`
    : source.slice(start, offset);
  const after = clip(source.slice(offset, lineEnd(source, offset)), EXCERPT_REACH);
  // Tabs are kept so that the caret lines up at any tab width; combining marks take no column.
  const padding = before.replace(/\p{Mn}/gu, '').replace(/[^\t]/gu, ' ');
  const gutter = ' '.repeat(String(line).length);
  return [`  ${line} | ${before}${after}`, `  ${gutter} | ${padding}^`];
}
