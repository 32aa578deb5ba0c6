/** An interactor of the ICPC problem package format, and that format's rules on whose failure counts. */
import type { LanguageDescription } from '../run/language.js';
import type { RunOutcome } from '../run/program.js';
import type { Interaction, InteractorRun } from './interaction.js';
import type { Arbiter, TestCase, Verdict } from './model.js';
import { icpc } from './protocols/icpc.js';
import { arbiterRun, type Ruling } from './protocols/protocol.js';

const DEADLOCK =
  'The program waits for input while the interactor waits for its output. Flush after each line that you write';

export interface Decision {
  /** The program's, as it is to be shown. */
  outcome: RunOutcome;
  finding: Omit<Ruling, 'verdict'> & { verdict: Verdict };
  interactorMs: number;
}

/** It is called as an output validator is. The language is the program's. */
export function interactorRun(
  interactor: Arbiter,
  test: TestCase,
  { hasFiles }: LanguageDescription,
): InteractorRun {
  const run = arbiterRun(interactor, test, icpc.call(test, ''));
  return { ...run, language: interactor.language, givesWholeLines: !hasFiles };
}

function rulingOf(interactor: RunOutcome, test: TestCase): Ruling {
  const ruling = icpc.ruling(interactor, test);
  if (ruling.verdict !== 'judge_error') return ruling;
  return { ...ruling, feedback: ruling.feedback?.replace(/^The checker/, 'The interactor') };
}

export function decide(
  outcome: RunOutcome,
  { interactor, endedFirst }: Interaction,
  test: TestCase,
): Decision {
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
  return { outcome, finding: outcome.status === 'ok' ? ruling : { verdict: outcome.status }, interactorMs };
}
