/** Puts a problem's own rules around a grader, which knows only what the API does. */
import type { Judgement, Submission, TestCase } from '../../judge/model.js';
import { ungraded } from '../../judge/scoring.js';
import { requireLanguage } from '../../languages/registry.js';
import { totalBytes } from '../../run/files.js';
import type { Assignment, Grader } from '../graders.js';
import { withIncluded } from './included.js';
import type { Problem, ScoreGroup } from './model.js';
import { type RunTool, withTools } from './own-sandbox.js';
import { groupsIn, scoreByTree } from './score-tree.js';
import { startingFromTested } from './unit-tests.js';

function whyNotAllowed(
  { languages, maxCodeBytes = Infinity }: Problem,
  program: Submission,
): string | undefined {
  const { id, name } = requireLanguage(program.language);
  if (languages && !languages.includes(id))
    return `The problem must be solved in ${languages.join(' or ')}, not in ${name}`;
  const bytes = Buffer.byteLength(program.source) + totalBytes(program.files);
  return bytes > maxCodeBytes
    ? `The program has ${bytes} bytes, and the problem allows ${maxCodeBytes}`
    : undefined;
}

/** Tells the judge which tests it need not run after a failure. The scores are worked out afterwards. */
function withBreaks(assignment: Assignment, root: ScoreGroup): Assignment {
  const tests: TestCase[] = [...assignment.tests];
  const groups = groupsIn(root).flatMap(({ breaks, members }, index) => {
    const own = breaks ? members.filter((member) => typeof member === 'number') : [];
    const name = String(index);
    for (const member of own) if (tests[member]) tests[member] = { ...tests[member], group: name };
    return own.length > 0 ? { name, points: 0, scoring: 'all' as const, stopOnFailure: true } : [];
  });
  return groups.length > 0 ? { ...assignment, tests, groups } : assignment;
}

/** Most of a class gives a grader program the same few inputs. */
function remembering(run: RunTool): RunTool {
  const answers = new Map<string, Promise<string>>();
  return (program, stdin) => {
    const key = JSON.stringify([program.args, stdin]);
    const answer = answers.get(key) ?? run(program, stdin);
    answers.set(key, answer);
    return answer;
  };
}

export function problemGrader(problem: Problem, grader: Grader): Grader {
  const { scoring, included, testedFiles } = problem;
  return async (programs, assignment, onProgress) => {
    const objections = programs.map((program) => whyNotAllowed(problem, program));
    const allowed = programs
      .filter((_, index) => !objections[index])
      .map((program) => withIncluded(startingFromTested(program, testedFiles), included));
    const judged = (
      await grader(allowed, scoring ? withBreaks(assignment, scoring) : assignment, onProgress)
    ).values();
    const judgements = objections.map((objection) => {
      if (objection) return ungraded(assignment, 'invalid_submission', objection);
      return judged.next().value ?? ungraded(assignment, 'judge_error', 'No result came back');
    });
    if (!scoring) return judgements;
    return withTools(async (runTool) => {
      const run = remembering(runTool);
      const scored: Judgement[] = [];
      for (const judgement of judgements)
        scored.push(await scoreByTree(judgement, scoring, assignment.tests, run));
      return scored;
    });
  };
}
