/** What Judge0 would say of a run: its status, by Judge0's own comparison, and what it wrote and used. */
import type { SingleRun } from '../../../batches/single-run.js';
import { withoutTrailing } from '../../../judge/compare.js';
import type { Verdict } from '../../../judge/model.js';
import type { Language } from '../../../run/language.js';
import { KIB } from '../../../run/limits.js';
import { faultSignal, type SignalName, SIGNALS, warningsText } from '../endings.js';
import { Status } from './catalog.js';
import { sourceFileOf } from './languages.js';
import type { Attachment } from './submission.js';

const SIGNAL_STATUSES: Record<SignalName, number> = {
  SIGSEGV: Status.sigsegv,
  SIGXFSZ: Status.sigxfsz,
  SIGFPE: Status.sigfpe,
  SIGABRT: Status.sigabrt,
  SIGKILL: Status.otherError,
};

/** The signal that would have enforced each limit. */
const LIMIT_SIGNALS: Partial<Record<Verdict, SignalName>> = {
  depth_limit: 'SIGSEGV',
  output_limit: 'SIGXFSZ',
  memory_limit: 'SIGKILL',
};

const UNSIGNALLED_STATUSES: Partial<Record<Verdict, number>> = {
  step_limit: Status.timeLimit,
  time_limit: Status.timeLimit,
  syntax_error: Status.nonZeroExit,
  runtime_error: Status.nonZeroExit,
};

/** Judge0 ignores white space at the end of each line and of the whole. */
function stripped(text: string): string {
  const strip = (part: string): string => withoutTrailing(part, '\0\t\n\v\f\r ');
  return strip(text.toWellFormed()).split('\n').map(strip).join('\n');
}

/** The fields that a run decides. Those that are absent are shown as null. */
type Outcome = Record<string, unknown> & { status_id: number };

export function outcomeOf(
  { verdict, reason, tests: [test], exitCode, warnings }: SingleRun,
  { expectedOutput, redirectsStderr }: Attachment,
  language: Language,
): Outcome {
  if (!test?.usage || reason !== undefined) return { status_id: Status.internalError, message: reason };
  const { stdout = '', stderr = '', error = null, usage } = test;
  // Judge0 only runs Python and JavaScript, so its clients look for their syntax errors on stderr.
  if (verdict === 'syntax_error' && (language.isCompiled || !language.hasFiles))
    return { status_id: Status.compilationError, compile_output: stderr };

  const ending = { error, exitCode: exitCode ?? Number(error !== null) };
  const signal = LIMIT_SIGNALS[verdict] ?? faultSignal(ending);
  const output = redirectsStderr ? stdout + stderr : stdout;
  const isRight = expectedOutput === null || stripped(expectedOutput) === stripped(output);
  const failure = signal ? SIGNAL_STATUSES[signal] : UNSIGNALLED_STATUSES[verdict];
  const time = (usage.timeMs / 1000).toFixed(3);
  return {
    status_id: failure ?? (isRight ? Status.accepted : Status.wrongAnswer),
    stdout: output || null,
    stderr: redirectsStderr ? null : stderr || null,
    compile_output: (language.isCompiled && warningsText(warnings, sourceFileOf(language))) || null,
    message: error?.message,
    exit_code: ending.exitCode,
    exit_signal: signal && SIGNALS[signal],
    time,
    wall_time: time,
    memory: Math.ceil(usage.memoryBytes / KIB),
  };
}
