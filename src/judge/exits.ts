import type { RunResult } from '../run/result.js';

export type Ending = Pick<RunResult, 'exitCode' | 'error'>;

/** Whether a program that failed chose its exit code, with no fault and no uncaught exception. */
export function exitedByItself({ exitCode, error }: Ending): boolean {
  return error?.message === `The program exited with code ${exitCode}`;
}
