/** What every protocol between the judge and a checker gives, and what they share. */
import type { ProgramFile } from '../../run/files.js';
import type { RunOutcome } from '../../run/program.js';
import { clip } from '../../run/source-text.js';
import type { TestCase } from '../model.js';

const MAX_FEEDBACK_UNITS = 1000;

export interface Ruling {
  verdict: 'accepted' | 'wrong_answer' | 'judge_error';
  feedback?: string;
  /** What an accepted output earns, if the checker said. */
  points?: number;
}

/** How a checker is to be run for one test. */
export interface Call {
  stdin: string;
  /** Before the checker's own. */
  args?: string[];
  files?: ProgramFile[];
  collects?: string[];
}

export interface Protocol {
  call(test: TestCase, output: string): Call;
  ruling(outcome: RunOutcome, test: TestCase): Ruling;
}

export const [INPUT, ANSWER, OUTPUT] = ['judged/test.in', 'judged/test.ans', 'judged/test.out'];

export function testFiles({ stdin, expected = '' }: TestCase): ProgramFile[] {
  return [
    { name: INPUT, content: stdin },
    { name: ANSWER, content: expected },
  ];
}

export function ruled(verdict: Ruling['verdict'], message: string): Ruling {
  const feedback = clip(message.trim(), MAX_FEEDBACK_UNITS);
  return feedback === '' ? { verdict } : { verdict, feedback };
}

/** Whether it chose its own exit code. */
export function hasExited({ status, error }: RunOutcome): boolean {
  return (
    status === 'ok' ||
    (status === 'runtime_error' && /^The program exited with code/.test(error?.message ?? ''))
  );
}

export function crashed({ status, error }: RunOutcome): Ruling {
  const feedback = `The checker ended with ${status} on line ${error?.line ?? 1}: ${error?.message ?? ''}`;
  return { verdict: 'judge_error', feedback };
}

/** Accepts with `amount` times `unit` points. The amount is the checker's text, and may be at most `most`. */
export function awarded(amount: string, most: number, unit: number, message: string): Ruling {
  const value = amount.trim() === '' ? NaN : Number(amount);
  // A checker prints a score such as 100/3 with only so many digits.
  if (value >= 0 && value <= most * (1 + 1e-5))
    return { ...ruled('accepted', message), points: Math.min(value, most) * unit };
  return ruled(
    'judge_error',
    `The checker's score must be from 0 to ${most}, but is "${clip(amount.trim(), 40)}"`,
  );
}

/** For the protocols in which a score is the only way to say that an output is wrong. */
export function rejectingZero(ruling: Ruling, amount: string): Ruling {
  return ruling.verdict === 'accepted' && Number(amount) === 0
    ? { ...ruling, verdict: 'wrong_answer' }
    : ruling;
}
