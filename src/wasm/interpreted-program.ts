/** What the languages whose guest is an interpreter have in common. */
import type { Host } from '../run/host.js';
import { DEFAULT_LIMITS, type Limits } from '../run/limits.js';
import type { Code, Program, RunOptions, RunOutcome } from '../run/program.js';
import type { CheckResult } from '../run/result.js';
import type { Ending } from './ending.js';
import { GUEST_LIMITS, workingFiles } from './guest-language.js';
import type { Finished } from './launch.js';
import { ownWork } from './own-work.js';
import { resultOf, type Verdict } from './result.js';

/** Under the root. The code that runs inside each interpreter knows it too. */
export const WORKING_FOLDER = 'program';

/** For when our code inside the interpreter fails to answer. */
export const BROKEN_INTERPRETER: Ending = {
  kind: 'impossible',
  message: 'The program broke the interpreter that ran it',
};

/** Parsing is done by the guest, so it needs limits too. */
const CHECK_LIMITS: Limits = { ...DEFAULT_LIMITS, ...GUEST_LIMITS };

export type Action = 'check' | 'run';

export abstract class InterpretedProgram implements Program {
  protected readonly files: [string, Uint8Array][];

  constructor(
    protected readonly code: Code,
    protected readonly fileName: string,
  ) {
    this.files = workingFiles(code, fileName);
  }

  check(host: Host): CheckResult {
    const { stderr, error } = resultOf(this.launch('check', ownWork(host, CHECK_LIMITS)), CHECK_LIMITS);
    return error ? { status: 'syntax_error', stderr, error } : { status: 'ok', stderr, error };
  }

  run(options: RunOptions): RunOutcome {
    return resultOf(this.launch('run', options), options.limits);
  }

  protected abstract launch(action: Action, options: RunOptions): Finished<Verdict>;
}
