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
import { LIMIT_CEILINGS, type LimitPolicy, withDefaults } from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { type Assignment, type Grader, limitsWithin } from './graders.js';
import type { Checker } from './problems/model.js';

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

function comparisonOf(checker: Checker | undefined, policy: LimitPolicy): Rubric['compare'] {
  if (!checker) return { mode: 'tokens' };
  const { defaultLimits } = limitsOfLanguage(checker.language, policy);
  const limits = withDefaults(limitsWithin(LIMIT_CEILINGS, checker.limits), defaultLimits);
  return { mode: 'checker', ...checker, limits };
}

function rubricOf(assignment: Assignment, programs: Submission[], options: LocalOptions): Rubric {
  const { tests, groups, inputFile, outputFile, stopOnFailure = false, leastTotalMs = 0 } = assignment;
  const stated = limitsWithin(LIMIT_CEILINGS, assignment.limits, assignment.problemLimits, assignment.room);
  return {
    tests,
    ...rubricLimits(stated, options.limitPolicy, programs),
    compare: comparisonOf(assignment.checker, options.limitPolicy),
    groups,
    inputFile,
    outputFile,
    stopOnFailure,
    totalTimeMs: Math.max(options.judgeTotalTimeMs, leastTotalMs),
    keptStdoutBytes: stdoutShare(BATCH_STDOUT_BYTES, tests.length),
  };
}

function mostMemoryIn({ limits, languageLimits = {}, compare }: Rubric): number {
  const all = [limits, ...Object.values(languageLimits), ...('limits' in compare ? [compare.limits] : [])];
  return Math.max(...all.map(({ memoryBytes }) => memoryBytes));
}

/** Grades in this process, with the pool and the judge that the service uses. */
export function localGrader(options: LocalOptions): Grader {
  const { workers, engine, offer } = options;
  return async (programs, assignment, onProgress) => {
    if (programs.length === 0) return [];
    const rubric = rubricOf(assignment, programs, options);
    const sandbox = new Sandbox({
      workers: Math.min(workers, programs.length),
      engine,
      express: false,
      offer,
      maxMemoryBytes: mostMemoryIn(rubric),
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
        onProgress?.(++done);
      }
    };
    try {
      if (assignment.checker) await checkChecker(sandbox, assignment.checker);
      // Twice the workers, so that the next program is waiting when one ends.
      await Promise.all([sandbox.ready(), ...Array.from({ length: 2 * workers }, work)]);
      return judgements;
    } finally {
      await sandbox.close();
    }
  };
}
