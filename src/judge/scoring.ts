import type { Judgement, Rubric, TestCase, TestResult, Verdict } from './model.js';

/** How far the judging of one program has got. */
export interface Progress {
  spentMs: number;
  hasFailed: boolean;
}

export const NOT_STARTED: Readonly<Progress> = { spentMs: 0, hasFailed: false };

export function advance(progress: Progress, verdict: Verdict, timeMs: number): Progress {
  return {
    spentMs: progress.spentMs + timeMs,
    hasFailed: progress.hasFailed || verdict !== 'accepted',
  };
}

/** Whether the tests that are left are to be skipped. */
export function stopsEarly(
  rubric: Pick<Rubric, 'stopOnFailure' | 'totalTimeMs'>,
  progress: Progress,
): boolean {
  return (rubric.stopOnFailure && progress.hasFailed) || progress.spentMs >= rubric.totalTimeMs;
}

/** Rounded, so that ten tests of 0.1 make 1. */
export function totalPoints(tests: { points: number }[]): number {
  return Number(tests.reduce((sum, { points }) => sum + points, 0).toPrecision(12));
}

function notRun({ name, hidden }: TestCase, verdict: Verdict): TestResult {
  const result = { name, verdict, points: 0 };
  if (hidden) return result;
  return {
    ...result,
    stdout: '',
    stderr: '',
    error: null,
    usage: { steps: 0, timeMs: 0, memoryBytes: 0 },
    mismatch: null,
  };
}

/** The tests that have no result are skipped. */
export function summarize(rubric: Rubric, results: TestResult[]): Judgement {
  const skipped = rubric.tests.slice(results.length).map((test) => notRun(test, 'skipped'));
  const tests = [...results, ...skipped];
  const verdict = tests.find((test) => test.verdict !== 'accepted')?.verdict ?? 'accepted';
  const maxScore = totalPoints(rubric.tests);
  if (tests.some((test) => test.verdict === 'judge_error')) {
    return { verdict, score: null, maxScore, reason: 'The checker failed', tests };
  }
  const score = totalPoints(tests);
  const stoppedByChoice = rubric.stopOnFailure && results.some((test) => test.verdict !== 'accepted');
  if (skipped.length === 0 || stoppedByChoice) return { verdict, score, maxScore, tests };
  const reason = `The tests used up their total time of ${rubric.totalTimeMs} ms, so the rest were skipped`;
  return { verdict, score, maxScore, reason, tests };
}

/** The answer for a program that gets no grade. */
export function ungraded(
  rubric: Pick<Rubric, 'tests'>,
  verdict: 'judge_error' | 'invalid_submission',
  reason: string,
): Judgement {
  const tests = rubric.tests.map((test) => notRun(test, verdict === 'judge_error' ? verdict : 'skipped'));
  return { verdict, score: null, maxScore: totalPoints(rubric.tests), reason, tests };
}
