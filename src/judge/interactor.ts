/** An interactor of the ICPC problem package format, and that format's rules on whose failure counts. */
import { overlay } from '../run/files.js';
import type { LanguageDescription } from '../run/language.js';
import type { Limits } from '../run/limits.js';
import type { RunOutcome } from '../run/program.js';
import type { InteractiveOutcome, InteractorRun } from './interaction.js';
import type { Submission, TestCase, Verdict } from './model.js';
import { icpc } from './protocols/icpc.js';
import type { Ruling } from './protocols/protocol.js';

const DEADLOCK =
  'The program waits for input while the interactor waits for its output. Flush after each line that you write';

export interface Interactor extends Submission {
  limits: Limits;
  args?: string[] | undefined;
}

export interface Decision {
  /** The program's, as it is to be shown. */
  outcome: RunOutcome;
  finding: Omit<Ruling, 'verdict'> & { verdict: Verdict };
  interactorMs: number;
}

/** It is called as an output validator is. The language is the program's. */
export function interactorRun(
  interactor: Interactor,
  test: TestCase,
  { hasFiles }: LanguageDescription,
): InteractorRun {
  const { language, source, fileName, files, limits, args = [] } = interactor;
  const { files: given, args: first = [], ...call } = icpc.call(test, '');
  return {
    language,
    code: { source, fileName, files: overlay(files, given) },
    launch: { ...call, limits, args: [...first, ...args, ...(test.checkerArgs ?? [])] },
    givesWholeLines: !hasFiles,
  };
}

function rulingOf(interactor: RunOutcome, test: TestCase): Ruling {
  const ruling = icpc.ruling(interactor, test);
  if (ruling.verdict !== 'judge_error') return ruling;
  return { ...ruling, feedback: ruling.feedback?.replace(/^The checker/, 'The interactor') };
}

export function decide({ interaction, ...outcome }: InteractiveOutcome, test: TestCase): Decision {
  const failure = outcome.status === 'ok' ? undefined : { verdict: outcome.status };
  if (!interaction) return { outcome, finding: failure ?? { verdict: 'judge_error' }, interactorMs: 0 };
  const { interactor, endedFirst } = interaction;
  if (!interactor) {
    const error = { message: DEADLOCK, line: outcome.error?.line ?? 1, column: outcome.error?.column ?? 1 };
    const shown = { ...outcome, error, stderr: `${DEADLOCK}\n` };
    return { outcome: shown, finding: { verdict: 'time_limit' }, interactorMs: 0 };
  }
  const ruling = rulingOf(interactor, test);
  const interactorMs = interactor.usage.timeMs;
  // Whichever failed first is the cause: what the other did once it was left alone does not count.
  if (endedFirst && ruling.verdict !== 'accepted')
    return { outcome: { ...outcome, error: null }, finding: ruling, interactorMs };
  return { outcome, finding: failure ?? ruling, interactorMs };
}
