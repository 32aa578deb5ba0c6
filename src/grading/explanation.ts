/** One program's judgement in words, for a student. */
import { UNSEEN } from '../judge/mismatch.js';
import type { GroupResult, Judgement, TestCase, TestResult } from '../judge/model.js';
import type { ProgramError } from '../run/result.js';
import { clip } from '../run/source-text.js';

const MAX_SHOWN_INPUT_UNITS = 400;

export function verdictWords(verdict: string): string {
  return verdict.replaceAll('_', ' ');
}

/** With whatever could not be seen escaped. */
function quoted(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(new RegExp(UNSEEN, 'gu'), (unseen) =>
    unseen.split('').map(escaped).join(''),
  );
}

/** It was accepted, but its checker gave it less than its worth. */
export function isPartial({ verdict, points }: TestResult, test: TestCase): boolean {
  return verdict === 'accepted' && points < test.points && test.maxPoints === undefined;
}

export function outcomeWords(result: TestResult, test: TestCase): string {
  const words = verdictWords(result.verdict);
  return isPartial(result, test) ? `${words}, for ${result.points} of ${test.points} points` : words;
}

/** Why a test lost points. Empty for one that did not, or is hidden. */
export function explain(result: TestResult, test: TestCase): string[] {
  const { verdict, mismatch, stderr = '', feedback = '' } = result;
  if (verdict === 'accepted' && !isPartial(result, test)) return [];
  const lines = mismatch
    ? [
        `Line ${mismatch.line}: ${mismatch.message}`,
        `expected: ${quoted(mismatch.expected)}`,
        `  actual: ${quoted(mismatch.actual)}`,
      ]
    : `${feedback}\n${stderr}`.split('\n').filter(Boolean);
  return lines.length > 0 && test.stdin !== ''
    ? [...lines, `   input: ${quoted(clip(test.stdin, MAX_SHOWN_INPUT_UNITS))}`]
    : lines;
}

export function warningText({ file, line, message, hint }: ProgramError): string {
  return `Warning, ${file === undefined ? '' : `in ${file} `}on line ${line}: ${message}${hint ? `. ${hint}` : ''}`;
}

function groupText({ name, verdict, score, maxScore }: GroupResult): string {
  return `${name}: ${verdictWords(verdict)}, ${score} / ${maxScore}`;
}

const MARKS: Partial<Record<TestResult['verdict'], string>> = { accepted: 'pass', skipped: 'skip' };

export function judgementText(
  { verdict, score, maxScore, reason, tests, groups = [], warnings = [] }: Judgement,
  cases: TestCase[],
): string {
  const shown = new Set<string | undefined>();
  const lines = cases.flatMap((test, index) => {
    const result = tests[index];
    if (!result) return [];
    const heading = `${MARKS[result.verdict] ?? 'FAIL'}  ${result.name}: ${outcomeWords(result, test)}`;
    // A syntax error is the same for every test, unless their code differs.
    const isSyntaxError = result.verdict === 'syntax_error';
    const details = isSyntaxError && shown.has(result.stderr) ? [] : explain(result, test);
    if (isSyntaxError) shown.add(result.stderr);
    return [heading, ...details.map((line) => `      ${line}`)];
  });
  const total = score === null ? 'no score' : `${score} / ${maxScore}`;
  const notes = [...warnings.map(warningText), ...groups.map(groupText), ...(reason ? [reason] : [])];
  return [...lines, '', ...notes, `${verdictWords(verdict)}: ${total}`].join('\n');
}
