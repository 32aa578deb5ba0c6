import { judgeWithRetries } from '../batches/runner.js';
import {
  BATCH_STDOUT_BYTES,
  type Judgement,
  type Rubric,
  stdoutShare,
  type Submission,
  type TestCase,
} from '../judge/model.js';
import { rubricLimits } from '../judge/rubric-limits.js';
import type { Offer } from '../languages/registry.js';
import type { LimitPolicy, StatedLimits } from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import { Sandbox } from '../sandbox/sandbox.js';

export interface Assignment {
  tests: TestCase[];
  limits: StatedLimits;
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

/** Grades in this process, with the pool and the judge that the service uses. */
export function localGrader({
  workers,
  engine,
  limitPolicy,
  offer,
  judgeTotalTimeMs: totalTimeMs,
}: LocalOptions): Grader {
  return async (programs, { tests, limits: stated }, onProgress) => {
    if (programs.length === 0) return [];
    const limits = rubricLimits(stated, limitPolicy, programs);
    const keptStdoutBytes = stdoutShare(BATCH_STDOUT_BYTES, tests.length);
    const rubric: Rubric = {
      tests,
      ...limits,
      compare: { mode: 'tokens' },
      stopOnFailure: false,
      totalTimeMs,
      keptStdoutBytes,
    };
    const sandbox = new Sandbox({
      workers: Math.min(workers, programs.length),
      engine,
      express: false,
      offer,
      maxMemoryBytes: limits.limits.memoryBytes,
    });

    const judgements: Judgement[] = [];
    const pending = programs.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [index, program] of pending) {
        judgements[index] = await judgeWithRetries(sandbox, program, rubric, { priority: 'background' });
        onProgress(++done);
      }
    };
    try {
      // Twice the workers, so that the next program is waiting when one ends.
      await Promise.all([sandbox.ready(), ...Array.from({ length: 2 * workers }, work)]);
      return judgements;
    } finally {
      await sandbox.close();
    }
  };
}
