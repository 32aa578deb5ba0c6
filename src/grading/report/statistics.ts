import type { StudentResult } from '../class-grading.js';
import { rounded } from '../gradebook/numbers.js';

const MAX_BANDS = 10;

export function scoresOf(results: StudentResult[]): number[] {
  return results.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
}

export function mean(scores: number[]): number {
  return rounded(scores.reduce((sum, score) => sum + score, 0) / scores.length);
}

/** `scores` are sorted. */
export function median(scores: number[]): number {
  return mean(scores.slice(Math.floor((scores.length - 1) / 2), Math.floor(scores.length / 2) + 1));
}

/** Highest first: a band for each score if there are few, and else for each tenth, with full marks apart. */
export function distribution(scores: number[], maxScore: number): { label: string; count: number }[] {
  const isByScore = maxScore <= MAX_BANDS && [maxScore, ...scores].every(Number.isInteger);
  const top = isByScore ? maxScore : MAX_BANDS;
  const bandOf = (score: number): number =>
    isByScore ? score : Math.floor((score * MAX_BANDS) / maxScore + 1e-9);
  const labelOf = (band: number): string => {
    if (isByScore) return String(band);
    return band === top ? '100%' : `${band * 10}–${band * 10 + 9}%`;
  };
  return Array.from({ length: top + 1 }, (_, index) => top - index).map((band) => ({
    label: labelOf(band),
    count: scores.filter((score) => bandOf(score) === band).length,
  }));
}
