import { requireLanguage } from '../languages/registry.js';
import { overlay } from '../run/files.js';
import type { Language } from '../run/language.js';
import { describeExcess } from '../run/limit-wording.js';
import type { Limits } from '../run/limits.js';
import { type Program, type RunOutcome, TEST_FILE } from '../run/program.js';
import type { RunResult } from '../run/result.js';
import { utf8Prefix } from '../run/utf8.js';
import { Checker } from './checker.js';
import { findMismatch } from './compare.js';
import { earnedPoints } from './groups.js';
import type { Interaction, InteractiveOutcome, InteractorRun } from './interaction.js';
import { decide, interactorRun } from './interactor.js';
import type { Launch, Mismatch, Rubric, Submission, TestCase, TestResult, Verdict } from './model.js';
import type { Ruling } from './protocols/protocol.js';
import { limitsIn } from './rubric-limits.js';
import { NOT_STARTED, notRun, type Progress } from './scoring.js';
import { discreetWarnings } from './warnings.js';

export interface JudgedTest {
  result: TestResult;
  /** What the program and the checker took. */
  timeMs: number;
  group?: string | undefined;
}

/** Runs a program. If the thread has to be stopped meanwhile, `ifStopped` gives the test's outcome. */
export type Runner = (
  program: Program,
  invocation: Launch & { interactor?: InteractorRun },
  ifStopped: (partial: RunResult) => JudgedTest,
) => InteractiveOutcome;

interface Finding extends Omit<Ruling, 'verdict'> {
  verdict: Verdict;
  mismatch?: Mismatch | null;
}

const ENDED_EARLY: Finding = {
  verdict: 'wrong_answer',
  feedback: "The program exited before the test's code had run to its end",
};

function pointsFor({ points: worth }: TestCase, { verdict, points, share }: Finding): number {
  if (verdict !== 'accepted') return 0;
  if (points !== undefined) return earnedPoints(points, worth);
  return share === undefined ? worth : earnedPoints(share * worth, worth);
}

/** One program, and its checker if any, parsed once for any number of tests. */
export class Judge {
  private readonly language: Language;
  private readonly limits: Limits;
  /** For the tests that bring nothing of their own. */
  private plain: Program | undefined;
  private checker: Checker | undefined;

  constructor(
    private readonly submission: Submission,
    private readonly rubric: Omit<Rubric, 'tests'>,
  ) {
    this.language = requireLanguage(submission.language);
    this.limits = limitsIn(rubric, this.language.id);
  }

  judge(test: TestCase, run: Runner, progress: Progress = NOT_STARTED): JudgedTest {
    if (this.isSkipped(test, progress)) return { result: notRun(test, 'skipped'), timeMs: 0 };
    const failed = (outcome: RunResult): JudgedTest =>
      this.conclude(test, outcome, { verdict: this.verdictOfFailure(test, outcome) });
    const compare = test.compare ?? this.rubric.compare;
    const interactor =
      compare.mode === 'interactor' ? interactorRun(compare, test, this.language) : undefined;
    const ran = run(this.programFor(test), { ...this.launchFor(test), interactor }, failed);
    if (ran.interaction) return this.concludeInteraction(test, ran, ran.interaction);
    const outcome = this.withOutputFile(ran);
    if (outcome.status !== 'ok') return failed(outcome);
    return outcome.endedEarly ? this.conclude(test, outcome, ENDED_EARLY) : this.compare(test, outcome, run);
  }

  private isSkipped({ group }: TestCase, { failedGroups }: Progress): boolean {
    if (group === undefined || !failedGroups.includes(group)) return false;
    return this.rubric.groups?.find(({ name }) => name === group)?.stopOnFailure === true;
  }

  private programFor({ files: own, code: testCode, stdin }: TestCase): Program {
    const { source, fileName, files } = this.submission;
    const { inputFile } = this.rubric;
    const input = inputFile === undefined ? undefined : [{ name: inputFile, content: stdin }];
    const load = (): Program =>
      this.language.load({
        source,
        fileName,
        files: overlay(files, this.rubric.files, own, input),
        testCode,
      });
    const isPlain = testCode === undefined && !(this.language.hasFiles && (own ?? input));
    return isPlain ? (this.plain ??= load()) : load();
  }

  private launchFor(test: TestCase): Launch {
    const { args = [], seed, outputFile } = this.rubric;
    const collects = outputFile === undefined ? undefined : [outputFile];
    return { stdin: test.stdin, limits: this.limits, args: [...args, ...(test.args ?? [])], seed, collects };
  }

  private withOutputFile(outcome: RunOutcome): RunOutcome {
    const { outputFile } = this.rubric;
    if (outputFile === undefined || outcome.status !== 'ok') return outcome;
    const stdout = outcome.collected?.[outputFile];
    if (stdout === undefined)
      return { ...outcome, stdout: '', stderr: `${outcome.stderr}The program wrote no ${outputFile}\n` };
    if (Buffer.byteLength(stdout) <= this.limits.outputBytes) return { ...outcome, stdout };
    const { status, message } = describeExcess('outputBytes', this.limits);
    return { ...outcome, status, stdout, stderr: `${message}\n`, error: { message, line: 1, column: 1 } };
  }

  private verdictOfFailure({ code }: TestCase, { status, error }: RunResult): Verdict {
    if (code === undefined || !error) return status as Verdict;
    if (status === 'runtime_error' && /^Assertion/.test(error.message)) return 'wrong_answer';
    // A compiler also faults the test's code for a function that the submission lacks.
    const isTeachersFault =
      status === 'syntax_error' && error.file === TEST_FILE && !this.language.isCompiled;
    return isTeachersFault ? 'judge_error' : (status as Verdict);
  }

  /** Decides on a run that ended cleanly. */
  private compare(test: TestCase, outcome: RunOutcome, run: Runner): JudgedTest {
    if (test.expected === undefined) return this.conclude(test, outcome, { verdict: 'accepted' });
    const compare = test.compare ?? this.rubric.compare;
    if (!('source' in compare)) {
      const mismatch = findMismatch(test.expected, outcome.stdout, compare);
      return this.conclude(test, outcome, { verdict: mismatch ? 'wrong_answer' : 'accepted', mismatch });
    }
    const checker = (this.checker ??= new Checker(compare));
    const ruled = (check: RunOutcome): JudgedTest =>
      this.conclude(test, outcome, checker.ruling(check, test), check.usage.timeMs);
    const { program, launch } = checker.runFor(test, outcome.stdout);
    return ruled(run(program, launch, ruled));
  }

  /** A test's code is held to the same rules as without an interactor. */
  private concludeInteraction(test: TestCase, ran: RunOutcome, interaction: Interaction): JudgedTest {
    const { outcome, finding, interactorMs } = decide(ran, interaction, test);
    const concluded = (final: Finding): JudgedTest => this.conclude(test, outcome, final, interactorMs);
    if (finding.verdict === 'runtime_error')
      return concluded({ verdict: this.verdictOfFailure(test, outcome) });
    return concluded(finding.verdict === 'accepted' && outcome.endedEarly ? ENDED_EARLY : finding);
  }

  private conclude(test: TestCase, outcome: RunResult, finding: Finding, checkerMs = 0): JudgedTest {
    const { stdout, stderr, error, usage, warnings } = outcome;
    const { verdict, mismatch = null, feedback, share } = finding;
    const result: TestResult = { name: test.name, verdict, points: pointsFor(test, finding) };
    if (share !== undefined && test.points === 0) result.share = share;
    if (warnings) result.warnings = discreetWarnings(warnings, test);
    const judged = { result, timeMs: usage.timeMs + checkerMs, group: test.group };
    if (test.hidden) return judged;

    const { keptStdoutBytes } = this.rubric;
    const kept = Buffer.byteLength(stdout) > keptStdoutBytes ? utf8Prefix(stdout, keptStdoutBytes) : stdout;
    Object.assign(result, { stdout: kept, stderr, error, usage, mismatch });
    if (kept !== stdout) result.stdoutTruncated = true;
    if (feedback !== undefined) result.feedback = feedback;
    return judged;
  }
}
