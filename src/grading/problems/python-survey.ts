/** What a teacher's Python files define and import. */
import { withTools } from './own-sandbox.js';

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
