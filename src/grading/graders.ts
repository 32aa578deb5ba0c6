/** What the graders have in common: the one in this process, and the one that asks a service. */
import type { Judgement, Rubric, Submission } from '../judge/model.js';
import { LIMIT_NAMES, type Limits, type StatedLimits } from '../run/limits.js';
import type { Checker } from './problems/model.js';

export interface Assignment extends Pick<Rubric, 'tests' | 'groups' | 'inputFile' | 'outputFile'> {
  maxScore: number;
  /** The user's, which are used as they are. */
  limits: StatedLimits;
  /** Those that the problem states. */
  problemLimits: StatedLimits;
  /** Where nobody states a limit: as much of this as can be had, in place of the default. */
  room: StatedLimits;
  checker?: Checker | undefined;
  stopOnFailure?: boolean | undefined;
  /** The total time that one program's tests may need. */
  leastTotalMs?: number | undefined;
}

/** For each limit, the first that states it, but no more than `most`. */
export function limitsWithin(most: Limits, ...stated: (StatedLimits | undefined)[]): StatedLimits {
  const pairs = LIMIT_NAMES.flatMap((name) => {
    const value = stated.find((each) => each?.[name] !== undefined)?.[name];
    return value === undefined ? [] : [[name, Math.min(value, most[name])] as const];
  });
  return Object.fromEntries(pairs);
}

/** For a problem's own author or teacher, who sees every test. */
export function withNothingHidden(assignment: Assignment): Assignment {
  return { ...assignment, tests: assignment.tests.map((test) => ({ ...test, hidden: false })) };
}

export interface KeptJudgement extends Judgement {
  /** A service had room for its verdicts and points only. */
  trimmed?: true;
}

/** Judges programs and gives a judgement for each, in the same order, reporting how many are done as it goes. */
export type Grader = (
  programs: Submission[],
  assignment: Assignment,
  onProgress?: (done: number) => void,
) => Promise<KeptJudgement[]>;
