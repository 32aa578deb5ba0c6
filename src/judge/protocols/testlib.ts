/** A checker written with testlib, as Polygon and DMOJ run it. */
import {
  ANSWER,
  awarded,
  crashed,
  hasExited,
  INPUT,
  OUTPUT,
  type Protocol,
  rejectingZero,
  ruled,
  testFiles,
} from './protocol.js';

/** Wrong answer, wrong format, more output than was read, and output that ends too soon. */
const WRONG = [1, 2, 4, 8];
const POINTS = 7;

export const testlib: Protocol = {
  call: (test, output) => ({
    stdin: '',
    args: [INPUT, OUTPUT, ANSWER],
    files: [...testFiles(test), { name: OUTPUT, content: output }],
  }),

  ruling(outcome, { points, maxPoints = points }) {
    // An uncaught exception exits with 1 too, and is no wrong answer.
    if (!hasExited(outcome)) return crashed(outcome);
    const { exitCode, stderr, stdout } = outcome;
    const message = stderr.trim() || stdout;
    // `_pc(N)` exits with N, so only its words tell it from the other endings.
    const [, percent] = /^partially correct \((\d+)\)/.exec(message) ?? [];
    if (percent !== undefined) return rejectingZero(awarded('share', percent, 100, message));
    if (exitCode === POINTS) {
      const [, amount = ''] = /^points\s+(\S+)/m.exec(message) ?? /^(\S+)/.exec(message) ?? [];
      if (maxPoints > 0) return rejectingZero(awarded('points', amount, maxPoints, message));
      // A sample is worth nothing, whatever a checker would give it.
      return { ...rejectingZero(awarded('points', amount, Infinity, message)), points: 0 };
    }
    if (exitCode === 0) return ruled('accepted', message);
    if (WRONG.includes(exitCode)) return ruled('wrong_answer', message);
    return ruled('judge_error', `The checker failed, with exit code ${exitCode}\n${message}`);
  },
};
