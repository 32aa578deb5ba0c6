import type { Worker } from 'node:worker_threads';
import type { EngineMode } from '../run/program.js';
import {
  type Assignment,
  type Fallback,
  type Outcome,
  type Report,
  Signal,
  type WorkerSetup,
} from './protocol.js';
import type { Shelf } from './shelf.js';
import { newSignals } from './signals.js';
import { spawnWorker } from './spawn.js';

/** How far past its time limit a long operation may go, in case it is about to end. */
const GRACE_MS = 100;

/** Nothing that the engine does without warning takes this long, so a worker this silent is stuck. */
const MAX_SILENCE_MS = 60_000;

/** Keeps a worker that dies as it starts from taking a whole core. */
const RESTART_DELAY_MS = 250;

export interface ThreadOptions {
  mode: EngineMode;
  workers: number;
  maxMemoryBytes: number;
  shelf: Shelf;
  onChange(): void;
  onRestart(reason: string): void;
}

/** One place in the pool: a worker, replaced whenever it dies or has to be stopped. */
export class Thread {
  /** Settles when the first worker is ready, has failed to start, or has been closed before either. */
  readonly started: Promise<void>;
  private worker: Worker | undefined;
  private signals = newSignals(Signal);
  private isReady = false;
  private isClosed = false;
  private finish: ((outcomes: Outcome[]) => void) | undefined;
  private jobCount = 0;
  private isShortAttempt = false;
  private fallback: (Fallback & { deadline: number }) | undefined;
  private lastHeard = { at: 0, pulses: 0 };

  constructor(private readonly options: ThreadOptions) {
    const worker = this.spawn();
    this.started = new Promise((resolve, reject) => {
      worker
        .once('message', () => resolve())
        .once('error', reject)
        .once('exit', () => resolve());
    });
  }

  get isFree(): boolean {
    return this.isReady && !this.finish;
  }

  get isBusy(): boolean {
    return this.finish !== undefined;
  }

  /** `finish` may get outcomes for only the first few jobs. */
  start(assignment: Assignment, finish: (outcomes: Outcome[]) => void): void {
    this.finish = finish;
    this.jobCount = assignment.jobs.length;
    this.isShortAttempt = assignment.isShortAttempt;
    this.lastHeard.at = performance.now();
    Atomics.store(this.signals, Signal.cancelled, 0);
    this.worker?.postMessage(assignment);
  }

  /** Short attempts are left to end by themselves, since several share the one signal. */
  cancel(): void {
    if (!this.isShortAttempt) Atomics.store(this.signals, Signal.cancelled, 1);
  }

  /** A judgement gives way to waiting work of either priority, and the pool decides whose turn it is. */
  announceWaiting(count: number): void {
    this.signals[Signal.waiting] = count;
  }

  /** The backstop: stops a worker that the engine's own limits cannot reach. */
  inspect(now: number): void {
    if (!this.finish) return;
    const pulses = Atomics.load(this.signals, Signal.pulses);
    if (pulses !== this.lastHeard.pulses) this.lastHeard = { at: now, pulses };
    const { fallback } = this;
    if (fallback?.pulses === pulses) {
      const isCancelled = Atomics.load(this.signals, Signal.cancelled) !== 0;
      if (isCancelled || now > fallback.deadline)
        this.replace('one operation ran too long', [{ answer: fallback.answer }]);
    } else if (now - this.lastHeard.at > MAX_SILENCE_MS) {
      this.die(new Error('it stopped responding'));
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.isReady = false;
    const { worker } = this;
    this.worker = undefined;
    this.settle([]);
    await worker?.terminate();
  }

  private spawn(): Worker {
    const { mode, workers, maxMemoryBytes, shelf } = this.options;
    const { link, transferList } = shelf.connect();
    const partner = shelf.connect();
    transferList.push(...partner.transferList);
    this.signals = newSignals(Signal);
    const setup: WorkerSetup = {
      mode,
      workers,
      signals: this.signals,
      link,
      partnerLink: partner.link,
      maxMemoryBytes,
    };
    const worker = spawnWorker('worker', maxMemoryBytes, { workerData: setup, transferList });
    this.worker = worker;
    worker.on('message', (report: Report) => worker === this.worker && this.receive(report));
    worker.on('error', (error) => worker === this.worker && this.die(error));
    worker.on('exit', (code) => worker === this.worker && this.die(new Error(`it exited with code ${code}`)));
    return worker;
  }

  private receive(report: Report): void {
    if (report === 'ready') {
      this.isReady = true;
    } else if ('fallback' in report) {
      this.fallback = {
        ...report.fallback,
        deadline: performance.now() + report.fallback.withinMs + GRACE_MS,
      };
      return;
    } else {
      this.settle(report.outcomes);
    }
    this.options.onChange();
  }

  private settle(outcomes: Outcome[]): void {
    const { finish } = this;
    this.finish = undefined;
    this.fallback = undefined;
    finish?.(outcomes);
  }

  /** Among several jobs the culprit is unknown, so each is to be tried again alone. */
  private die(error: Error): void {
    this.replace(
      error.message,
      this.jobCount === 1 ? [{ error }] : new Array<Outcome>(this.jobCount).fill('abandoned'),
    );
  }

  private replace(reason: string, outcomes: Outcome[]): void {
    const delay = this.isReady ? 0 : RESTART_DELAY_MS;
    void this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.settle(outcomes);
    this.options.onRestart(reason);
    this.options.onChange();
    setTimeout(() => this.isClosed || this.spawn(), delay);
  }
}
