import { judgementText } from '../grading/explanation.js';
import { gradescopeResults } from '../grading/gradescope.js';
import { readProblem } from '../grading/problem.js';
import { comparedBy } from '../grading/problems/comparison.js';
import type { Problem } from '../grading/problems/model.js';
import type { Judgement } from '../judge/model.js';
import { ungraded } from '../judge/scoring.js';
import { assignmentOf, graderFor, type JudgingOptions } from './judging.js';
import { readProgramFile } from './program-file.js';
import { say, warn } from './terminal.js';

export interface JudgeOptions extends JudgingOptions {
  format: 'text' | 'json' | 'gradescope';
}

async function judgeFile(problem: Problem, file: string, options: JudgeOptions): Promise<Judgement> {
  const program = await readProgramFile(file, options.language).catch((error: Error) => error);
  if (program instanceof Error) {
    // Gradescope fails the whole run without its file, and the student would never learn why.
    if (options.format === 'gradescope') return ungraded(problem, 'invalid_submission', program.message);
    throw program;
  }
  const [judgement] = await graderFor(problem, options)([program], assignmentOf(problem, options));
  return judgement ?? ungraded(problem, 'judge_error', 'No result came back');
}

/** Not through `say`, whose escapes are not JSON's. */
function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export async function judge(location: string, file: string, options: JudgeOptions): Promise<void> {
  const problem = comparedBy(await readProblem(location), options.compare);
  problem.warnings.forEach(warn);
  const judgement = await judgeFile(problem, file, options);
  const { format } = options;
  if (format === 'text') say(judgementText(judgement, problem.tests));
  else printJson(format === 'json' ? judgement : gradescopeResults(judgement, problem.tests));
  if (format !== 'gradescope' && judgement.verdict !== 'accepted') process.exitCode = 1;
}
