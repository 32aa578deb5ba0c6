/** What `--compare` makes of a problem. */
import type { TestCase, TextComparison } from '../../judge/model.js';
import { tokenComparison } from './icpc/validator-flags.js';
import type { Problem } from './model.js';

/** A test that is compared as tokens keeps its rules. So does a checker's, if its flags are all such rules. */
function asTokens({ validatorFlags = [] }: Problem, { compare, checkerArgs = [] }: TestCase): TextComparison {
  if (compare?.mode === 'tokens') return compare;
  try {
    return tokenComparison([...validatorFlags, ...checkerArgs]);
  } catch {
    return { mode: 'tokens' };
  }
}

function warningsOf({ checker, tests }: Problem, mode: TextComparison['mode']): string[] {
  if (tests.every(({ code }) => code !== undefined))
    return ['--compare has no effect: tests of functions compare no output'];
  if (!checker) return [];
  const givesScores = tests.some(({ points, maxPoints }) => points > 0 && maxPoints !== undefined);
  const loss = givesScores ? ', and without its scores a right program may not get full marks' : '';
  return [`--compare ${mode} takes the place of the problem's checker, which is not run${loss}`];
}

export function comparedBy(problem: Problem, mode: TextComparison['mode'] | undefined): Problem {
  if (mode === undefined) return problem;
  if (problem.checker?.mode === 'interactor')
    throw new Error('--compare cannot be used with an interactive problem: only its interactor can judge');
  return {
    ...problem,
    checker: undefined,
    tests: problem.tests.map((test) => ({
      ...test,
      compare: mode === 'tokens' ? asTokens(problem, test) : { mode },
    })),
    warnings: [...problem.warnings, ...warningsOf(problem, mode)],
  };
}
