/** One program's judgement in words, for a student. */
import type { Judgement, TestCase, TestResult } from '../judge/model.js';
import { clip } from '../run/source-text.js';

const MAX_SHOWN_INPUT_UNITS = 400;

export function verdictWords(verdict: string): string {
  return verdict.replaceAll('_', ' ');
}

/** Why a test failed. Empty for one that passed or is hidden. */
export function explain({ mismatch, stderr }: TestResult, { stdin }: TestCase): string[] {
  const lines = mismatch
    ? [
        `Line ${mismatch.line}: ${mismatch.message}`,
        `expected: ${JSON.stringify(mismatch.expected)}`,
        `  actual: ${JSON.stringify(mismatch.actual)}`,
      ]
    : (stderr ?? '').split('\n').filter(Boolean);
  return lines.length > 0 && stdin !== ''
    ? [...lines, `   input: ${JSON.stringify(clip(stdin, MAX_SHOWN_INPUT_UNITS))}`]
    : lines;
}

export function judgementText(
  { verdict, score, maxScore, reason, tests }: Judgement,
  cases: TestCase[],
): string {
  const shown = new Set<string>();
  const lines = cases.flatMap((test, index) => {
    const result = tests[index];
    if (!result) return [];
    const heading = `${result.verdict === 'accepted' ? 'pass' : 'FAIL'}  ${result.name}: ${verdictWords(result.verdict)}`;
    // A syntax error is the same for every test.
    const isRepeat = result.verdict === 'syntax_error' && shown.has(result.verdict);
    const details = isRepeat ? [] : explain(result, test);
    if (details.length > 0) shown.add(result.verdict);
    return [heading, ...details.map((line) => `      ${line}`)];
  });
  const total = score === null ? 'no score' : `${score} / ${maxScore}`;
  return [...lines, '', ...(reason ? [reason] : []), `${verdictWords(verdict)}: ${total}`].join('\n');
}
