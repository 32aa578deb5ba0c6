import { judgeWithRetries } from '../batches/runner.js';
import { whyBadChecker } from '../judge/checker.js';
import {
  BATCH_STDOUT_BYTES,
  type Judgement,
  type Rubric,
  stdoutShare,
  type Submission,
} from '../judge/model.js';
import { rubricLimits } from '../judge/rubric-limits.js';
import { limitsOfLanguage, type Offer } from '../languages/registry.js';
import {
  LIMIT_CEILINGS,
  LIMIT_NAMES,
  type LimitPolicy,
  type Limits,
  type StatedLimits,
  withDefaults,
} from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import { Sandbox } from '../sandbox/sandbox.js';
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

/** Judges programs and gives their judgements in the same order, reporting how many are done as it goes. */
export type Grader = (
  programs: Submission[],
  assignment: Assignment,
  onProgress: (done: number) => void,
) => Promise<Judgement[]>;

export interface LocalOptions {
  workers: number;
  engine: EngineMode;
  limitPolicy: LimitPolicy;
  offer: Offer;
  judgeTotalTimeMs: number;
}

/** A checker that cannot run would leave everyone without a grade, so it is better to stop and say why. */
async function checkChecker(sandbox: Sandbox, checker: Checker): Promise<void> {
  const subject = `The ${checker.mode ?? 'checker'}${checker.fileName === undefined ? '' : `, ${checker.fileName},`}`;
  const objection = whyBadChecker({ mode: 'checker', ...checker }, sandbox.offer);
  if (objection) throw new Error(`${subject} cannot be run: ${objection.replace(/^compare\./, '')}`);
  const { error } = await sandbox.check(checker, { priority: 'background' });
  if (error)
    throw new Error(`${subject} does not compile: ${error.file ?? 'line'} ${error.line}: ${error.message}`);
}

/** Grades in this process, with the pool and the judge that the service uses. */
export function localGrader({
  workers,
  engine,
  limitPolicy,
  offer,
  judgeTotalTimeMs: totalTimeMs,
}: LocalOptions): Grader {
  return async (programs, assignment, onProgress) => {
    if (programs.length === 0) return [];
    const {
      tests,
      groups,
      checker,
      inputFile,
      outputFile,
      stopOnFailure = false,
      leastTotalMs = 0,
    } = assignment;
    const stated = limitsWithin(LIMIT_CEILINGS, assignment.limits, assignment.problemLimits, assignment.room);
    const checkerLimits =
      checker &&
      withDefaults(
        limitsWithin(LIMIT_CEILINGS, checker.limits),
        limitsOfLanguage(checker.language, limitPolicy).defaultLimits,
      );
    const limits = rubricLimits(stated, limitPolicy, programs);
    const keptStdoutBytes = stdoutShare(BATCH_STDOUT_BYTES, tests.length);
    const rubric: Rubric = {
      tests,
      ...limits,
      compare:
        checker && checkerLimits
          ? { mode: 'checker', ...checker, limits: checkerLimits }
          : { mode: 'tokens' },
      groups,
      inputFile,
      outputFile,
      stopOnFailure,
      totalTimeMs: Math.max(totalTimeMs, leastTotalMs),
      keptStdoutBytes,
    };
    const sandbox = new Sandbox({
      workers: Math.min(workers, programs.length),
      engine,
      express: false,
      offer,
      maxMemoryBytes: Math.max(limits.limits.memoryBytes, checkerLimits?.memoryBytes ?? 0),
    });

    const judgements: Judgement[] = [];
    const pending = programs.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [index, program] of pending) {
        judgements[index] = await judgeWithRetries(sandbox, program, rubric, {
          priority: 'background',
          isAdmitted: true,
        });
        onProgress(++done);
      }
    };
    try {
      if (checker) await checkChecker(sandbox, checker);
      // Twice the workers, so that the next program is waiting when one ends.
      await Promise.all([sandbox.ready(), ...Array.from({ length: 2 * workers }, work)]);
      return judgements;
    } finally {
      await sandbox.close();
    }
  };
}
