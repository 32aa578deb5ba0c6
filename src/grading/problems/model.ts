/** A problem as every layout is read into it. */
import type { CheckerComparison, Submission, TestCase } from '../../judge/model.js';
import type { ProgramFile } from '../../run/files.js';
import type { StatedLimits } from '../../run/limits.js';

export type Checker = Omit<CheckerComparison, 'mode' | 'limits'> & {
  mode?: 'interactor';
  limits?: StatedLimits | undefined;
};

/** How CMS and DMOJ compare where there is no checker. */
export const TOKENS_OF_EACH_LINE = { mode: 'tokens', caseSensitive: true, lineSensitive: true } as const;

/** How the results of tests, and of further groups, make a score. */
export interface ScoreGroup {
  /** One without a name is not listed. */
  name?: string | undefined;
  /** A number is a test's index. */
  members: (number | ScoreGroup)[];
  rule: 'sum' | 'avg' | 'min' | 'max';
  maxScore: number;
  /** What the rule gives is multiplied by this. */
  weight?: number | undefined;
  /** In place of `rule`: it earns `maxScore` if every member is accepted, and else nothing. */
  isAllOrNothing?: boolean | undefined;
  /** It runs, but adds nothing to its parent's score or verdict. */
  isUnscored?: boolean | undefined;
  /** Its members after the first that is not accepted are skipped. */
  breaks?: boolean | undefined;
  /** When it is accepted, if that is not when all of its members are. */
  accepts?: 'any' | 'always' | undefined;
  /** For each of its own tests that fails. */
  rejectScore?: number | undefined;
  /** It is skipped unless every test of these groups is accepted. */
  requires?: ScoreGroup[] | undefined;
  /** An ICPC grader, in place of `rule` and `accepts`. */
  grader?: (Submission & { args: string[] }) | undefined;
}

/** What the teacher adds to each program of one language. */
export interface Included {
  files: ProgramFile[];
  /** The one of them that a run starts from, and the file in which it looks for the student's code. */
  driver?: { name: string; source: string; wants: string | undefined } | undefined;
}

export interface Problem {
  name: string;
  /** The secret ones are marked hidden. Those with no comparison of their own go to the checker. */
  tests: TestCase[];
  limits: StatedLimits;
  warnings: string[];
  checker?: Checker | undefined;
  /** Those of the whole problem, for when its checker is set aside. */
  validatorFlags?: string[] | undefined;
  /** Without it, each test earns its own points. */
  scoring?: ScoreGroup | undefined;
  inputFile?: string | undefined;
  outputFile?: string | undefined;
  /** By language, or under `default`. */
  included?: Record<string, Included> | undefined;
  /** The student's files that tests of functions import. A run starts from one of them, if it can. */
  testedFiles?: string[] | undefined;
  /** The only ones that it may be solved in. */
  languages?: string[] | undefined;
  maxCodeBytes?: number | undefined;
  /** It was made for a contest's judge, which gives more memory than our defaults. */
  isFromContest?: boolean | undefined;
}

/** What a layout's reader gives. */
export type Reading = Omit<Problem, 'name' | 'warnings'> & { name?: string | undefined };
