/** What `paddock judge` and `paddock grade` share. */
import { type Assignment, type Grader, localGrader } from '../grading/graders.js';
import type { Problem } from '../grading/problem.js';
import { remoteGrader } from '../grading/remote-grader.js';
import { readEngineSettings } from '../http/settings.js';
import type { TextComparison } from '../judge/model.js';
import type { StatedLimits } from '../run/limits.js';
import { statedLimits } from './options.js';

export interface JudgingOptions extends StatedLimits {
  language?: string;
  compare?: TextComparison['mode'];
  server?: string;
}

export function graderFor({ server }: JudgingOptions): Grader {
  if (server === undefined) return localGrader(readEngineSettings());
  if (!/^https?:\/\//i.test(server) || !URL.canParse(server))
    throw new Error('--server must be a URL such as http://127.0.0.1:3000');
  return remoteGrader(server, process.env.PADDOCK_API_KEY);
}

export function assignmentOf({ tests, limits }: Problem, options: JudgingOptions): Assignment {
  const { compare: mode = 'tokens' } = options;
  return {
    tests: mode === 'tokens' ? tests : tests.map((test) => ({ ...test, compare: { mode } })),
    limits: statedLimits(options, limits),
  };
}
