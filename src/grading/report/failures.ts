/** Students who fail in the same way most likely share a misunderstanding. */
import type { TestResult } from '../../judge/model.js';
import type { Graded } from '../class-grading.js';
import { groupBy } from '../lists.js';

export function firstFailure({ result }: Graded): { index: number; test: TestResult } | undefined {
  const index = result.tests.findIndex(({ verdict }) => verdict !== 'accepted');
  const test = result.tests[index];
  return test && { index, test };
}

/** Its first sentence, without the names and numbers that differ from one program to the next. */
export function errorKind({ error, feedback }: TestResult): string {
  return (error?.message ?? feedback ?? '')
    .replace(/(?:\n|\. ).*/s, '')
    .replace(/(?<!\w)(['"])[^'"]*[\p{L}\p{N}][^'"]*\1(?!\w)/gu, '$1…$1')
    .replace(/\d+/g, 'N');
}

/** The same verdict on every test and, on the first that fails, the same wrong output or the same kind of error. */
function signature(graded: Graded): string {
  const test = firstFailure(graded)?.test;
  const symptom = test?.mismatch ? [test.mismatch.line, test.mismatch.actual] : test && errorKind(test);
  return JSON.stringify([graded.result.tests.map(({ verdict }) => verdict), symptom]);
}

/** Those of two or more, the largest first. A trimmed result does not say how it failed. */
export function failureGroups(graded: Graded[]): Graded[][] {
  const failing = graded.filter(
    (each) => each.result.score !== null && !each.result.trimmed && firstFailure(each),
  );
  return [...groupBy(failing, signature).values()]
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
}
