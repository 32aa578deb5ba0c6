/** What every protocol between the judge and a checker gives, and what they share. */
import { overlay, type ProgramFile } from '../../run/files.js';
import type { Code, RunOutcome } from '../../run/program.js';
import { clip } from '../../run/source-text.js';
import { exitedByItself } from '../exits.js';
import type { Arbiter, Launch, TestCase } from '../model.js';

const MAX_FEEDBACK_UNITS = 1000;

/** Of a number that is printed with six digits, as C++ does by default. */
const PRINTING_ERROR = 1e-5;

export interface Ruling {
  verdict: 'accepted' | 'wrong_answer' | 'judge_error';
  feedback?: string;
  /** What an accepted output earns, if the checker said: so many points, or this share of the test's. */
  points?: number;
  share?: number;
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

/** The run of a checker or an interactor: what it brings, with what its protocol gives it for this test. */
export function arbiterRun(arbiter: Arbiter, test: TestCase, call: Call): { code: Code; launch: Launch } {
  const { source, fileName, files, limits, args = [] } = arbiter;
  const { files: given, args: first = [], ...rest } = call;
  return {
    code: { source, fileName, files: overlay(files, given) },
    launch: { ...rest, limits, args: [...first, ...args, ...(test.checkerArgs ?? [])] },
  };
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
export function hasExited(outcome: RunOutcome): boolean {
  return outcome.status === 'ok' || exitedByItself(outcome);
}

export function crashed({ status, error }: RunOutcome): Ruling {
  const feedback = `The checker ended with ${status} on line ${error?.line ?? 1}: ${error?.message ?? ''}`;
  return { verdict: 'judge_error', feedback };
}

/** Undefined unless it is from 0 to `most`. A checker prints a score such as 100/3 with only so many digits. */
function scoreIn(amount: string, most: number): number | undefined {
  const value = amount === '' ? NaN : Number(amount);
  if (!Number.isFinite(value) || value < 0 || value > most * (1 + PRINTING_ERROR)) return undefined;
  const [, decimals = ''] = /\.(\d{1,100})$/.exec(amount) ?? [];
  const isMost = value >= most * (1 - PRINTING_ERROR) && value >= Number(most.toFixed(decimals.length));
  return isMost ? most : Math.min(value, most);
}

/** Accepts with the checker's `amount`, which may be up to `most`: as points, or as that share of `most`. */
export function awarded(unit: 'points' | 'share', amount: string, most: number, message: string): Ruling {
  const score = scoreIn(amount.trim(), most);
  if (score !== undefined)
    return { ...ruled('accepted', message), [unit]: unit === 'share' ? score / most : score };
  return ruled(
    'judge_error',
    `The checker's score must be from 0 to ${most}, but is "${clip(amount.trim(), 40)}"`,
  );
}

/** For the protocols in which a score is the only way to say that an output is wrong. */
export function rejectingZero(ruling: Ruling): Ruling {
  return (ruling.points ?? ruling.share) === 0 ? { ...ruling, verdict: 'wrong_answer' } : ruling;
}
