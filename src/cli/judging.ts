/** What `paddock judge`, `paddock grade` and `paddock verify` share. */
import type { Assignment, Grader } from '../grading/graders.js';
import { localGrader } from '../grading/local-grader.js';
import { assignmentFor } from '../grading/problems/assignment.js';
import { problemGrader } from '../grading/problems/grader.js';
import type { Problem } from '../grading/problems/model.js';
import { remoteGrader } from '../grading/remote-grader.js';
import { readEngineSettings } from '../http/settings.js';
import type { TextComparison } from '../judge/model.js';
import type { StatedLimits } from '../run/limits.js';
import { statedLimits } from './options.js';
import { warn } from './terminal.js';

export interface JudgingOptions extends StatedLimits {
  language?: string;
  compare?: TextComparison['mode'];
  server?: string;
  timeFactor?: number | undefined;
}

export function graderFor(problem: Problem, { server }: JudgingOptions, onWarning = warn): Grader {
  if (server === undefined) return problemGrader(problem, localGrader(readEngineSettings()));
  if (!/^https?:\/\//i.test(server) || !URL.canParse(server))
    throw new Error('--server must be a URL such as http://127.0.0.1:3000');
  return problemGrader(problem, remoteGrader(server, process.env.PADDOCK_API_KEY, onWarning));
}

export function assignmentOf(problem: Problem, options: JudgingOptions): Assignment {
  return assignmentFor(problem, { limits: statedLimits(options), timeFactor: options.timeFactor });
}
