/** The protocol between the judge and a checker program. */
import type { RunResult } from '../run/result.js';
import { clip, lineEnd, lineNumberAt, normalizeText } from '../run/source-text.js';
import type { TestCase } from './model.js';

const MAX_FEEDBACK_UNITS = 1000;

export interface Ruling {
  verdict: 'accepted' | 'wrong_answer' | 'judge_error';
  feedback?: string;
}

/** Counted, not delimited, so that no output can pass itself off as another section. */
function section(text: string): string {
  const body = normalizeText(text);
  const lines = body === '' || body.endsWith('\n') ? body : `${body}\n`;
  return `${lineNumberAt(lines, lines.length) - 1}\n${lines}`;
}

/** The test's input, the expected output and the actual output: each a count of lines, then those lines. */
export function checkerInput({ stdin, expected }: TestCase, actual: string): string {
  return section(stdin) + section(expected) + section(actual);
}

/** The checker's first line is its verdict, and the rest is feedback. */
export function readRuling({ status, stdout, error }: RunResult): Ruling {
  if (error) {
    return {
      verdict: 'judge_error',
      feedback: `The checker ended with ${status} on line ${error.line}: ${error.message}`,
    };
  }
  const end = lineEnd(stdout, 0);
  const verdict = stdout.slice(0, end).trim();
  if (verdict !== 'accepted' && verdict !== 'wrong_answer') {
    const feedback = `The checker's first line must be accepted or wrong_answer, but is "${clip(verdict, 40)}"`;
    return { verdict: 'judge_error', feedback };
  }
  const feedback = clip(stdout.slice(end).trim(), MAX_FEEDBACK_UNITS);
  return feedback === '' ? { verdict } : { verdict, feedback };
}
