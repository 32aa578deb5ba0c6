import type { Judgement, TestCase } from '../judge/model.js';
import { explain, verdictWords } from './explanation.js';

/** Gradescope's results.json. It needs a number for a score, so a program with no grade gets 0 and the reason. */
export function gradescopeResults({ score, reason, tests }: Judgement, cases: TestCase[]): object {
  return {
    score: score ?? 0,
    output: reason ?? '',
    // Gradescope would otherwise render a program's output as HTML.
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    tests: cases.map((test, index) => {
      const result = tests[index] ?? { name: test.name, verdict: 'skipped', points: 0 };
      return {
        name: test.name,
        score: result.points,
        max_score: test.points,
        status: result.verdict === 'accepted' ? 'passed' : 'failed',
        output: [verdictWords(result.verdict), ...explain(result, test)].join('\n'),
        output_format: 'text',
        visibility: test.hidden ? 'hidden' : 'visible',
      };
    }),
  };
}
