import type { GroupResult, Judgement, TestCase } from '../judge/model.js';
import { explain, outcomeWords, verdictWords, warningText } from './explanation.js';

function groupEntry({ name, verdict, score, maxScore }: GroupResult, cases: TestCase[]): object {
  return {
    name,
    score,
    max_score: maxScore,
    status: verdict === 'accepted' ? 'passed' : 'failed',
    output: verdictWords(verdict),
    output_format: 'text',
    visibility: cases.some(({ hidden }) => hidden) ? 'hidden' : 'visible',
  };
}

/** Gradescope's results.json. It needs a number for a score, so a program with no grade gets 0 and the reason. */
export function gradescopeResults(
  { score, reason, tests, groups = [], warnings = [] }: Judgement,
  cases: TestCase[],
): object {
  // Where groups earn the points, their tests have none, and nor have the groups inside them.
  const outermost = groups.filter(({ name }) => !groups.some((other) => name.startsWith(`${other.name}/`)));
  const testEntries = cases.map((test, index) => {
    const result = tests[index] ?? { name: test.name, verdict: 'skipped', points: 0 };
    return {
      name: test.name,
      ...(groups.length === 0 && { score: result.points, max_score: test.points }),
      status: result.verdict === 'accepted' ? 'passed' : 'failed',
      output: [outcomeWords(result, test), ...explain(result, test)].join('\n'),
      output_format: 'text',
      visibility: test.hidden ? 'hidden' : 'visible',
    };
  });
  return {
    score: score ?? 0,
    output: [...(reason ? [reason] : []), ...warnings.map(warningText)].join('\n'),
    // Gradescope would otherwise render a program's output as HTML.
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    tests: [...testEntries, ...outermost.map((group) => groupEntry(group, cases))],
  };
}
