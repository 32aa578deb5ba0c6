import type { Judgement } from './model.js';

/** The columns that every table of judgements has, after those that say whose they are. */
export function judgementHeadings(testNames: string[]): string[] {
  return ['verdict', 'score', 'maxScore', 'reason', ...testNames];
}

export function judgementCells(
  judgement: Omit<Judgement, 'verdict'> & { verdict: string },
  testCount: number,
): (string | number)[] {
  const { verdict, score, maxScore, reason = '', tests } = judgement;
  return [
    verdict,
    score ?? '',
    maxScore,
    reason,
    ...Array.from({ length: testCount }, (_, index) => tests[index]?.verdict ?? ''),
  ];
}
