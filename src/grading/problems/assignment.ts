/** The limits under which a problem is judged. */
import { DEFAULT_LIMITS, LIMIT_CEILINGS, MAX_LIMITS, MIB, type StatedLimits } from '../../run/limits.js';
import type { Assignment } from '../graders.js';
import type { Problem } from './model.js';
import { maxScoreIn } from './score-tree.js';

/** What contests' judges usually give, to solutions and to checkers. */
const CONTEST_MEMORY_BYTES = 1024 * MIB;
const CHECKER_MS = 60_000;

/** For each test's checking, within the total time of a program's tests. */
const SPARE_MS = 1000;

/** A right answer always fits, even with more digits or spaces. With a checker, it may be unlike the given one. */
function outputRoom({ tests, limits, checker }: Problem): number | undefined {
  const largest = tests.reduce((most, { expected = '' }) => Math.max(most, Buffer.byteLength(expected)), 0);
  const stated = limits.outputBytes;
  if (stated !== undefined) return largest < stated ? stated : 2 * largest;
  const isRoomy = !checker && 2 * largest <= DEFAULT_LIMITS.outputBytes;
  return isRoomy ? undefined : Math.max(2 * largest, MAX_LIMITS.outputBytes);
}

export interface Terms {
  /** The user's, which win over the problem's. */
  limits: StatedLimits;
  timeFactor?: number | undefined;
}

export function assignmentFor(problem: Problem, { limits, timeFactor }: Terms): Assignment {
  const { tests, checker, inputFile, outputFile } = problem;
  const stated = problem.limits.timeMs ?? (timeFactor && DEFAULT_LIMITS.timeMs);
  const timeMs = stated && Math.ceil(stated * (timeFactor ?? 1));
  const isTimed = timeMs !== undefined;
  const eachMs = limits.timeMs ?? timeMs ?? DEFAULT_LIMITS.timeMs;
  return {
    tests,
    maxScore: maxScoreIn(problem),
    limits,
    problemLimits: {
      timeMs,
      memoryBytes: problem.limits.memoryBytes,
      outputBytes: problem.limits.outputBytes && outputRoom(problem),
    },
    room: {
      steps: isTimed ? LIMIT_CEILINGS.steps : undefined,
      memoryBytes: problem.isFromContest ? CONTEST_MEMORY_BYTES : undefined,
      outputBytes: outputRoom(problem),
    },
    checker: checker && {
      ...checker,
      limits: {
        steps: LIMIT_CEILINGS.steps,
        timeMs: checker.limits?.timeMs ?? CHECKER_MS,
        memoryBytes: checker.limits?.memoryBytes ?? CONTEST_MEMORY_BYTES,
        outputBytes: checker.limits?.outputBytes ?? MAX_LIMITS.outputBytes,
      },
    },
    inputFile,
    outputFile,
    // No test of a contest's problem is skipped because the earlier ones were slow.
    leastTotalMs:
      isTimed || problem.isFromContest
        ? tests.length * (eachMs + SPARE_MS + (checker ? CHECKER_MS : 0))
        : undefined,
  };
}
