import { EventEmitter } from 'node:events';
import { availableParallelism } from 'node:os';
import { whyInvalid } from '../judge/admission.js';
import type { Judgement, Rubric, Submission, TestCase, TestResult } from '../judge/model.js';
import { NOT_STARTED, stopsEarly, summarize, ungraded } from '../judge/scoring.js';
import type { Offer } from '../languages/registry.js';
import type { ProgramFile } from '../run/files.js';
import { MAX_LIMITS, MIB } from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import type { CheckResult, RunResult, Status } from '../run/result.js';
import { installedOffer } from './packages.js';
import { Pool, type Submit } from './pool.js';
import { Preparations } from './preparations.js';
import type { Answer, Job, JobKind, JudgeSlice, Priority, RunRequest } from './protocol.js';
import { Shelf } from './shelf.js';
import { type TerminalOptions, TerminalSession } from './terminal-session.js';
import { DEFAULT_BOUNDS } from './waiting-room.js';

/** Tests go to a worker about this much at a time, so that giving up the worker wastes little copying. */
const SLICE_BYTES = MIB;

export interface SandboxOptions {
  /** Programs running at once. The number of cores, by default. */
  workers?: number;
  engine?: EngineMode;
  /** The highest memory limit that any run will ask for. */
  maxMemoryBytes?: number;
  queueLength?: number;
  queueBytes?: number;
  /** One more worker keeps short programs quick while the others are busy. On by default. */
  express?: boolean;
  /** A submission in another language is judged invalid. All that are installed, by default. */
  offer?: Offer;
}

export interface CallOptions {
  /** Aborting it drops the work, or stops it if it has started. */
  signal?: AbortSignal | undefined;
  /** Callers take turns by the time that they use. All who give no name are one. */
  caller?: string;
  priority?: Priority;
  /** It has been accepted already, so a full queue does not refuse it. */
  isAdmitted?: boolean;
  /** Where the programs' wall clocks start. Now, by default. */
  acceptedAt?: number;
}

interface SandboxEvents {
  run: [language: string, status: Status, timeMs: number];
  judgement: [language: string, verdict: Judgement['verdict']];
  queueWait: [ms: number];
  restart: [reason: string];
}

function termsOf({ caller = '', priority = 'interactive', signal, isAdmitted }: CallOptions): Submit {
  return { caller, priority, signal, isAdmitted };
}

function sizeOfFiles(files: readonly ProgramFile[] = []): number {
  return files.reduce((sum, { content }) => sum + content.length, 0);
}

function sizeOfCode({ source, files }: Submission): number {
  return source.length + sizeOfFiles(files);
}

function sizeOf({ name, stdin, expected = '', code = '', files }: TestCase): number {
  return name.length + stdin.length + expected.length + code.length + sizeOfFiles(files);
}

/** As many tests as fit in a slice, and at least one. */
function nextTests(tests: TestCase[], from: number): TestCase[] {
  let bytes = 0;
  const end = tests.findIndex((test, index) => index > from && (bytes += sizeOf(test)) > SLICE_BYTES);
  return tests.slice(from, end < 0 ? undefined : end);
}

/**
 * Runs, checks and judges programs on worker threads. Calls reject with `Overloaded`, `Cancelled` or
 * `WorkerFailure`; whatever a program does is an answer.
 */
export class Sandbox extends EventEmitter<SandboxEvents> {
  readonly offer: Offer;
  private readonly shelf = new Shelf();
  private readonly mode: EngineMode;
  private readonly pool: Pool;
  private readonly preparations: Preparations;
  private judgements = 0;

  /** It takes work at once, which waits until the workers have started. */
  constructor(options: SandboxOptions = {}) {
    super();
    this.offer = options.offer ?? installedOffer();
    this.mode = options.engine ?? 'auto';
    const { shelf, mode } = this;
    const queueLength = options.queueLength ?? DEFAULT_BOUNDS.queueLength;
    this.preparations = new Preparations(shelf, queueLength);
    this.pool = new Pool({
      shelf,
      workers: options.workers ?? availableParallelism(),
      mode,
      maxMemoryBytes: options.maxMemoryBytes ?? MAX_LIMITS.memoryBytes,
      queueLength,
      queueBytes: options.queueBytes ?? DEFAULT_BOUNDS.queueBytes,
      express: options.express ?? true,
      onQueueWait: (ms) => this.emit('queueWait', ms),
      onRestart: (reason) => this.emit('restart', reason),
    });
  }

  ready(): Promise<void> {
    return this.pool.ready();
  }

  get load(): Pool['load'] {
    return this.pool.load;
  }

  async run(run: RunRequest, options: CallOptions = {}): Promise<RunResult> {
    // A spread that adds a field is several times slower.
    const request = Object.assign({ acceptedAt: options.acceptedAt ?? Date.now() }, run);
    const bytes = sizeOfCode(request) + request.stdin.length;
    const result = await this.submit<'run'>({ kind: 'run', request, bytes }, termsOf(options));
    this.emit('run', request.language, result.status, result.usage.timeMs);
    return result;
  }

  check(request: Submission, options: CallOptions = {}): Promise<CheckResult> {
    return this.submit<'check'>({ kind: 'check', request, bytes: sizeOfCode(request) }, termsOf(options));
  }

  /** The tests run in order, on one worker at a time. Between them, work that is waiting gets its turn. */
  async judge(submission: Submission, rubric: Rubric, options: CallOptions = {}): Promise<Judgement> {
    const objection = whyInvalid(submission, this.offer, rubric);
    if (objection) return ungraded(rubric, 'invalid_submission', objection);

    const { language, source, fileName, files } = submission;
    const { acceptedAt = Date.now() } = options;
    const terms = termsOf(options);
    const judgementId = this.judgements++;
    const checkerBytes = 'source' in rubric.compare ? sizeOfCode(rubric.compare) : 0;
    const codeBytes = sizeOfCode(submission) + sizeOfFiles(rubric.files) + checkerBytes;
    const bytes = rubric.tests.reduce((sum, test) => sum + sizeOf(test), codeBytes);
    const checkerPreparation =
      rubric.compare.mode === 'checker' && this.preparation(rubric.compare.language, terms);
    if (checkerPreparation) await checkerPreparation;
    const results: TestResult[] = [];
    let progress = NOT_STARTED;
    while (results.length < rubric.tests.length && !stopsEarly(rubric, progress)) {
      const tests = nextTests(rubric.tests, results.length);
      const isLast = results.length + tests.length === rubric.tests.length;
      const request: JudgeSlice = {
        language,
        source,
        fileName,
        files,
        judgementId,
        acceptedAt,
        rubric: { ...rubric, tests },
        isLast,
        progress,
      };
      const isContinuation = results.length > 0;
      const slice = await this.submit<'judge'>(
        { kind: 'judge', request, bytes },
        { ...terms, isContinuation },
      );
      results.push(...slice.results);
      progress = slice.progress;
    }
    const judgement = summarize(rubric, results);
    this.emit('judgement', language, judgement.verdict);
    return judgement;
  }

  /** A thread outside the pool, for a run that a person follows. Its caller bounds such threads, and closes them. */
  async openLive(options: Omit<TerminalOptions, 'mode'>): Promise<TerminalSession> {
    await this.preparations.waitFor(options.language, false);
    return new TerminalSession({ ...options, mode: this.mode, shelf: this.shelf, isLive: true });
  }

  /** Stops the workers. Whatever is waiting or running is cancelled. */
  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.preparations.close()]);
  }

  private preparation(language: string, { priority, isAdmitted }: Submit): Promise<void> | undefined {
    return this.preparations.waitFor(language, priority === 'interactive' && !isAdmitted);
  }

  private submit<Kind extends JobKind>(job: Job<Kind>, terms: Submit): Promise<Answer<Kind>> {
    const preparation = this.preparation(job.request.language, terms);
    return preparation ? preparation.then(() => this.pool.submit(job, terms)) : this.pool.submit(job, terms);
  }
}
