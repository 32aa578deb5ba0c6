import { Conversation, type InteractiveOutcome, type InteractorRun } from '../judge/interaction.js';
import { Judge, type JudgedTest, type Runner } from '../judge/judge.js';
import { advance, stopsEarly } from '../judge/scoring.js';
import { requireLanguage, tidyLanguages } from '../languages/registry.js';
import type { Host } from '../run/host.js';
import { KIB } from '../run/limits.js';
import { BudgetSpent, type Program, type RunOptions } from '../run/program.js';
import type { RunResult } from '../run/result.js';
import { Stopwatch } from '../run/stopwatch.js';
import { PartnerThread } from './partner-thread.js';
import {
  type Answer,
  type Assignment,
  type Fallback,
  type Job,
  type JudgeSlice,
  type Outcome,
  Signal,
  type SliceResult,
  type WorkerSetup,
} from './protocol.js';
import { threadHeap } from './thread-host.js';
import { ThreadSupplies } from './thread-supplies.js';
import { WaitClock } from './wait-clock.js';

/** What a short attempt gives a job. Steps catch one huge operation, and time catches many slow ones. */
const SHORT_RUN = { steps: 1_000_000, ms: 10 };

/** The answers of a bundle go back together, so none should wait longer than this for the rest. */
const BUNDLE_MS = 3;

/** A judgement keeps its worker for this long before it lets waiting work in. */
const SLICE_MS = 10;

/** Judgements that may come back with more tests stay parsed. */
const MAX_PAUSED_JUDGES = 8;

/** Parsing more than this leaves so much garbage that V8, left to itself, would let the heap swell. */
const HUGE_SOURCE_UNITS = 128 * KIB;

/** Does the jobs of one worker thread. */
export class Executor {
  private readonly host: Host;
  private readonly clock = new WaitClock();
  /** Started when it is first needed. */
  private partner: PartnerThread | undefined;
  private readonly pausedJudges = new Map<number, Judge>();
  private isShortAttempt = false;
  private shortRun = SHORT_RUN;
  private jobClock: Stopwatch;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly offerFallback: (fallback: Fallback) => void,
  ) {
    const pulse = (): void => this.pulse();
    const supplies = new ThreadSupplies({ link: setup.link, mayWait: () => !this.isShortAttempt, pulse });
    this.host = { heap: threadHeap(), waitedMs: this.clock.waitedMs, pulse, supplies };
    this.jobClock = new Stopwatch(this.host);
  }

  /** Does now what the next job would have to wait for. */
  tidy(): void {
    tidyLanguages(this.host, this.setup.workers);
  }

  executeAll({ jobs, isShortAttempt }: Assignment): Outcome[] {
    this.isShortAttempt = isShortAttempt;
    const end = performance.now() + BUNDLE_MS;
    const outcomes: Outcome[] = [];
    for (const job of jobs) {
      outcomes.push(this.execute(job));
      if (performance.now() > end) break;
    }
    return outcomes;
  }

  private execute(job: Job): Outcome {
    this.jobClock = new Stopwatch(this.host);
    try {
      return { answer: this.answer(job) };
    } catch (error) {
      if (error instanceof BudgetSpent) return 'abandoned';
      return { error: error instanceof Error ? error : new Error('The engine threw a non-error') };
    } finally {
      if (job.request.source.length > HUGE_SOURCE_UNITS) this.host.heap.collect('all');
    }
  }

  private answer({ kind, request }: Job): Answer {
    const language = requireLanguage(request.language);
    this.shortRun = language.shortRun ?? SHORT_RUN;
    if (kind === 'judge') return this.judge(request);
    const program = language.load(request);
    return kind === 'check' ? program.check(this.host) : this.run(program, request, (partial) => partial);
  }

  private pulse(): void {
    const { signals } = this.setup;
    Atomics.add(signals, Signal.pulses, 1);
    const isCancelled = Atomics.load(signals, Signal.cancelled) !== 0;
    if (isCancelled || (this.isShortAttempt && this.jobClock.hasPassed(this.shortRun.ms)))
      throw new BudgetSpent();
  }

  private run(
    program: Program,
    { stdin, limits, args, seed, acceptedAt, collects, interactor }: Parameters<Runner>[1],
    ifStopped: (partial: RunResult) => Answer,
  ): InteractiveOutcome {
    const { mode, signals } = this.setup;
    const beforeLongOperation = (partial: RunResult): void => {
      // A fallback answers for one job, and a short attempt may be one of many.
      if (this.isShortAttempt) throw new BudgetSpent();
      const answer = ifStopped({ ...partial, usage: { ...partial.usage, timeMs: limits.timeMs } });
      const withinMs = limits.timeMs - partial.usage.timeMs;
      this.offerFallback({ answer, withinMs, pulses: Atomics.load(signals, Signal.pulses) });
    };
    const budget = this.isShortAttempt ? this.shortRun.steps : Infinity;
    // These two are spelt out, because spreading them would take a fifth of a short run's time.
    const { heap, waitedMs, pulse, supplies } = this.host;
    const host = { heap, waitedMs, pulse, supplies, beforeLongOperation };
    const options = { stdin, limits, args, seed, acceptedAt, collects, host, mode, budget } satisfies Record<
      keyof RunOptions,
      unknown
    >;
    return interactor ? this.converse(program, options, interactor) : program.run(options);
  }

  private converse(program: Program, options: RunOptions, interactor: InteractorRun): InteractiveOutcome {
    if (this.isShortAttempt) throw new BudgetSpent();
    const partner = (this.partner ??= new PartnerThread(this.setup, this.clock, () => this.pulse()));
    try {
      return new Conversation(partner, interactor).hold(program, options);
    } finally {
      partner.dismiss();
    }
  }

  private judge(slice: JudgeSlice): SliceResult {
    const { tests, ...rules } = slice.rubric;
    const judge = this.pausedJudges.get(slice.judgementId) ?? new Judge(slice, rules);
    this.pausedJudges.delete(slice.judgementId);
    const sliceEnd = performance.now() + SLICE_MS;

    const done: SliceResult = { results: [], progress: slice.progress };
    const including = ({ result, timeMs, group }: JudgedTest): SliceResult => ({
      results: [...done.results, result],
      progress: advance(done.progress, result.verdict, timeMs, group),
    });
    const run: Runner = (program, invocation, ifStopped) =>
      this.run(program, { acceptedAt: slice.acceptedAt, ...invocation }, (partial) =>
        including(ifStopped(partial)),
      );

    try {
      for (const test of tests) {
        Object.assign(done, including(judge.judge(test, run, done.progress)));
        if (stopsEarly(rules, done.progress)) return done;
        if (performance.now() > sliceEnd && Atomics.load(this.setup.signals, Signal.waiting) > 0) break;
        this.pulse();
      }
    } catch (error) {
      // The tests that are done need not be run again.
      if (!(error instanceof BudgetSpent) || done.results.length === 0) throw error;
    }
    if (!slice.isLast || done.results.length < tests.length) this.pause(slice.judgementId, judge);
    return done;
  }

  private pause(judgementId: number, judge: Judge): void {
    this.pausedJudges.set(judgementId, judge);
    const [oldest] = this.pausedJudges.keys();
    if (oldest !== undefined && this.pausedJudges.size > MAX_PAUSED_JUDGES) this.pausedJudges.delete(oldest);
  }
}
