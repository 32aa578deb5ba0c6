import { groupResults, totalPoints } from './groups.js';
import type { Judgement, Rubric, TestCase, TestResult, Verdict } from './model.js';
import { gatherWarnings } from './warnings.js';

/** How far the judging of one program has got. */
export interface Progress {
  spentMs: number;
  hasFailed: boolean;
  failedGroups: readonly string[];
}

export const NOT_STARTED: Readonly<Progress> = { spentMs: 0, hasFailed: false, failedGroups: [] };

export function advance(progress: Progress, verdict: Verdict, timeMs: number, group?: string): Progress {
  const { failedGroups } = progress;
  const failsGroup = group !== undefined && verdict !== 'accepted' && !failedGroups.includes(group);
  return {
    spentMs: progress.spentMs + timeMs,
    hasFailed: progress.hasFailed || verdict !== 'accepted',
    failedGroups: failsGroup ? [...failedGroups, group] : failedGroups,
  };
}

/** Whether the tests that are left are to be skipped. */
export function stopsEarly(
  rubric: Pick<Rubric, 'stopOnFailure' | 'totalTimeMs'>,
  progress: Progress,
): boolean {
  return (rubric.stopOnFailure && progress.hasFailed) || progress.spentMs >= rubric.totalTimeMs;
}

type Scheme = Pick<Rubric, 'tests' | 'groups'>;

/** A test in a group counts through its group. */
export function maxScoreOf({ tests, groups = [] }: Scheme): number {
  return totalPoints([...tests.filter(({ group }) => group === undefined), ...groups]);
}

export function notRun({ name, hidden }: TestCase, verdict: Verdict): TestResult {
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

function whatFailed({ compare, tests }: Rubric, index: number): string {
  if (compare.mode === 'interactor') return 'The interactor failed';
  if (tests[index]?.code === undefined) return 'The checker failed';
  return compare.mode === 'checker'
    ? "The checker or a test's code failed"
    : "A test's code has a syntax error";
}

function withoutShare(result: TestResult): TestResult {
  if (result.share === undefined) return result;
  const bare = { ...result };
  delete bare.share;
  return bare;
}

/** The tests that have no result are skipped. */
export function summarize(rubric: Rubric, judged: TestResult[]): Judgement {
  const { results, ...warnings } = gatherWarnings(judged);
  const skipped = rubric.tests.slice(results.length).map((test) => notRun(test, 'skipped'));
  const tests = [...results.map(withoutShare), ...skipped];
  const verdict = tests.find((test) => test.verdict !== 'accepted')?.verdict ?? 'accepted';
  const maxScore = maxScoreOf(rubric);
  const broken = tests.findIndex((test) => test.verdict === 'judge_error');
  if (broken >= 0)
    return { verdict, score: null, maxScore, reason: whatFailed(rubric, broken), tests, ...warnings };

  const groups = rubric.groups && groupResults(rubric.groups, rubric.tests, [...results, ...skipped]);
  const score = totalPoints([
    ...tests.filter((_, index) => rubric.tests[index]?.group === undefined),
    ...(groups ?? []).map((group) => ({ points: group.score })),
  ]);
  const details = { tests, ...(groups && { groups }), ...warnings };
  const stoppedByChoice = rubric.stopOnFailure && results.some((test) => test.verdict !== 'accepted');
  if (skipped.length === 0 || stoppedByChoice) return { verdict, score, maxScore, ...details };
  const reason = `The tests used up their total time of ${rubric.totalTimeMs} ms, so the rest were skipped`;
  return { verdict, score, maxScore, reason, ...details };
}

/** The answer for a program that gets no grade. */
export function ungraded(
  rubric: Scheme,
  verdict: 'judge_error' | 'invalid_submission',
  reason: string,
): Judgement {
  const tests = rubric.tests.map((test) => notRun(test, verdict === 'judge_error' ? verdict : 'skipped'));
  return { verdict, score: null, maxScore: maxScoreOf(rubric), reason, tests };
}
