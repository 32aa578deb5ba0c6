/** Runs the programs that reading and scoring a problem need. They run here even when a service does the judging. */
import type { Submission } from '../../judge/model.js';
import { MAX_LIMITS } from '../../run/limits.js';
import { Sandbox } from '../../sandbox/sandbox.js';

/** Gives its stdout, and throws if it fails. */
export type RunTool = (program: Submission & { args?: string[] }, stdin: string) => Promise<string>;

/** The sandbox is started only if it is used. */
export async function withTools<Result>(work: (run: RunTool) => Promise<Result>): Promise<Result> {
  let sandbox: Sandbox | undefined;
  try {
    return await work(async (program, stdin) => {
      sandbox ??= new Sandbox({ workers: 1, express: false });
      const { stdout, error } = await sandbox.run({ ...program, stdin, limits: MAX_LIMITS });
      if (error) throw new Error(error.message);
      return stdout;
    });
  } finally {
    await sandbox?.close();
  }
}

export interface PythonSurvey {
  /** Functions, and methods as `Class.method`. */
  tests: string[];
  /** Those that are not in the standard library. */
  imports: string[];
  /** Each is a reason why the file's tests cannot be run as they are meant. */
  faults: string[];
}

/** Python's own parser reads them. None is run. */
export function surveyPython(sources: string[]): Promise<PythonSurvey[]> {
  const program = { language: 'python', source: 'import _unit_tests\n_unit_tests.survey()' };
  return withTools(async (run) => JSON.parse(await run(program, JSON.stringify(sources))) as PythonSurvey[]);
}
