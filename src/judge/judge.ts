import { requireLanguage } from '../languages/registry.js';
import { overlay } from '../run/files.js';
import type { Language } from '../run/language.js';
import type { Program, RunOptions, RunOutcome } from '../run/program.js';
import type { RunResult } from '../run/result.js';
import { utf8Prefix } from '../run/utf8.js';
import { checkerInput, readRuling } from './checker.js';
import { findMismatch } from './compare.js';
import type { Mismatch, Rubric, Submission, TestCase, TestResult, Verdict } from './model.js';
import { limitsIn } from './rubric-limits.js';

export interface JudgedTest {
  result: TestResult;
  /** What the program and the checker took. */
  timeMs: number;
}

/** Runs a program. If the thread has to be stopped meanwhile, `ifStopped` gives the test's outcome. */
export type Runner = (
  program: Program,
  invocation: Omit<RunOptions, 'host' | 'mode' | 'budget'>,
  ifStopped: (partial: RunResult) => JudgedTest,
) => RunOutcome;

interface Finding {
  verdict: Verdict;
  feedback?: string;
  mismatch?: Mismatch | null;
}

/** One program, and its checker if any, parsed once for any number of tests. */
export class Judge {
  private readonly language: Language;
  private readonly program: Program;
  private checker: Program | undefined;

  constructor(
    private readonly submission: Submission,
    private readonly rubric: Omit<Rubric, 'tests'>,
  ) {
    this.language = requireLanguage(submission.language);
    this.program = this.load();
  }

  judge(test: TestCase, run: Runner): JudgedTest {
    const { args = [], seed } = this.rubric;
    const limits = limitsIn(this.rubric, this.language.id);
    const program = test.files && this.language.hasFiles ? this.load(test) : this.program;
    const compare = test.compare ?? this.rubric.compare;
    const failed = (outcome: RunResult): JudgedTest =>
      this.conclude(test, outcome, { verdict: outcome.status as Verdict });
    const outcome = run(
      program,
      { stdin: test.stdin, limits, args: [...args, ...(test.args ?? [])], seed },
      failed,
    );
    if (outcome.status !== 'ok') return failed(outcome);

    if (compare.mode !== 'checker') {
      const mismatch = findMismatch(test.expected, outcome.stdout, compare);
      return this.conclude(test, outcome, { verdict: mismatch ? 'wrong_answer' : 'accepted', mismatch });
    }
    const ruled = (check: RunResult): JudgedTest =>
      this.conclude(test, outcome, readRuling(check), check.usage.timeMs);
    this.checker ??= requireLanguage(compare.language).load(compare);
    return ruled(
      run(this.checker, { stdin: checkerInput(test, outcome.stdout), limits: compare.limits }, ruled),
    );
  }

  private load(test?: TestCase): Program {
    const { source, fileName, files } = this.submission;
    return this.language.load({ source, fileName, files: overlay(files, this.rubric.files, test?.files) });
  }

  private conclude(test: TestCase, outcome: RunResult, finding: Finding, checkerMs = 0): JudgedTest {
    const { stdout, stderr, error, usage } = outcome;
    const { verdict, mismatch = null, feedback } = finding;
    const result: TestResult = { name: test.name, verdict, points: verdict === 'accepted' ? test.points : 0 };
    const timeMs = usage.timeMs + checkerMs;
    if (test.hidden) return { result, timeMs };

    const { keptStdoutBytes } = this.rubric;
    const kept = Buffer.byteLength(stdout) > keptStdoutBytes ? utf8Prefix(stdout, keptStdoutBytes) : stdout;
    Object.assign(result, { stdout: kept, stderr, error, usage, mismatch });
    if (kept !== stdout) result.stdoutTruncated = true;
    if (feedback !== undefined) result.feedback = feedback;
    return { result, timeMs };
  }
}
