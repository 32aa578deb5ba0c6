/** A Judge0 submission is stored as a batch of one test, but is run, not judged: its API compares for itself. */
import { whyInvalid } from '../judge/admission.js';
import type { Judgement } from '../judge/model.js';
import { ungraded } from '../judge/scoring.js';
import type { RunResult } from '../run/result.js';
import type { Sandbox } from '../sandbox/sandbox.js';

/** What format 1 stored has neither of the added fields. */
export type SingleRun = Judgement & Partial<Pick<RunResult, 'exitCode' | 'warnings'>>;

export function asSingleRuns(sandbox: Pick<Sandbox, 'run' | 'offer'>): Pick<Sandbox, 'judge'> {
  return {
    async judge(submission, rubric, options): Promise<SingleRun> {
      const objection = whyInvalid(submission, sandbox.offer);
      if (objection) return ungraded(rubric, 'invalid_submission', objection);
      const { tests, limits, args, seed } = rubric;
      const run = { ...submission, stdin: tests[0]?.stdin ?? '', limits, args, seed };
      const { status, exitCode, warnings, ...output } = await sandbox.run(run, options);
      const verdict = status === 'ok' ? 'accepted' : status;
      const test = { name: 'run', verdict, points: 0, ...output } as const;
      return { verdict, score: 0, maxScore: 0, tests: [test], exitCode, warnings };
    },
  };
}
