import { KIB, MIB } from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import { Cancelled, Overloaded, queueIsFull, WorkerFailure } from './errors.js';
import { type Charge, FairQueue, type Queued } from './fair-queue.js';
import type { Answer, Job, JobKind, Outcome } from './protocol.js';
import type { Shelf } from './shelf.js';
import { Thread } from './thread.js';
import { type Waiter, WaitingRoom } from './waiting-room.js';

const INSPECTION_INTERVAL_MS = 50;

/** Parsing and copying are not metered, so larger jobs could hold up the express worker. */
const MAX_EXPRESS_SOURCE_UNITS = 32 * KIB;
const MAX_EXPRESS_BYTES = 2 * MIB;

/** Waking a thread costs more than a short run, so the short attempts that have gathered go in one message. */
const MAX_BUNDLE_JOBS = 32;
const MAX_BUNDLE_BYTES = 64 * KIB;

export interface PoolOptions {
  workers: number;
  mode: EngineMode;
  maxMemoryBytes: number;
  shelf: Shelf;
  /** Bounds on the interactive jobs that wait. Those who submit background jobs bound their own. */
  queueLength: number;
  queueBytes: number;
  /** Whether one more worker takes the first short attempt at a job while the others are busy. */
  express: boolean;
  onQueueWait(ms: number): void;
  onRestart(reason: string): void;
}

export interface Submit extends Queued {
  signal: AbortSignal | undefined;
  /** Whoever submits it bounds such work, so the queue's bounds do not apply. Background work always is. */
  isAdmitted?: boolean | undefined;
  /** It carries on work that was let in already, so it is not refused, and is known not to be short. */
  isContinuation?: boolean;
}

interface Task extends Queued {
  job: Job;
  mayBeShort: boolean;
  mayBeRefused: boolean;
  queuedAt: number;
  waitedMs: number;
  thread: Thread | undefined;
  isCancelled: boolean;
  settle(outcome: Outcome | Overloaded): void;
}

function suitsExpress({ bytes, request }: Job): boolean {
  return bytes <= MAX_EXPRESS_BYTES && request.source.length <= MAX_EXPRESS_SOURCE_UNITS;
}

function shared(tasks: Task[], ms: number): Charge<Task>[] {
  return tasks.map((item) => ({ item, ms: ms / tasks.length }));
}

/** Warm worker threads, and the queue in front of them, where callers take turns by the time that they use. */
export class Pool {
  private readonly regular: Thread[];
  /** Started when the others are first found all busy, which in many processes is never. */
  private express: Thread | undefined;
  private readonly queue = new FairQueue<Task>();
  /** The queued tasks that may yet be short. Turns here count short attempts only, so long work delays none. */
  private readonly untried = { interactive: new FairQueue<Task>(), background: new FairQueue<Task>() };
  /** A task that is away on a short attempt keeps its place. */
  private readonly room: WaitingRoom<Task>;
  private readonly running = new Map<Thread, { tasks: Task[]; chargedUntil: number }>();
  private pendingDispatch: NodeJS.Immediate | undefined;
  private isClosed = false;
  private readonly inspector: NodeJS.Timeout;

  constructor(private readonly options: PoolOptions) {
    this.regular = Array.from({ length: options.workers }, () => this.newThread());
    this.room = new WaitingRoom(options, (caller) => this.queue.usedMs(caller));
    this.inspector = setInterval(() => {
      this.chargeRunning();
      this.startExpressIfNeeded();
      for (const thread of this.threads) thread.inspect(performance.now());
    }, INSPECTION_INTERVAL_MS).unref();
  }

  async ready(): Promise<void> {
    await Promise.all(this.regular.map((thread) => thread.started));
  }

  get load(): { workers: number; busy: number; queued: number } {
    const busy = this.regular.filter((thread) => thread.isBusy).length;
    return { workers: this.regular.length, busy, queued: this.queue.size };
  }

  submit<Kind extends JobKind>(
    job: Job<Kind>,
    { caller, priority, signal, isAdmitted, isContinuation }: Submit,
  ): Promise<Answer<Kind>> {
    if (this.isClosed) return Promise.reject(new Overloaded('The service is shutting down'));
    if (signal?.aborted) return Promise.reject(new Cancelled());
    const isBounded = priority === 'interactive' && !isAdmitted;
    const mayBeRefused = isBounded && !isContinuation;
    // Work that starts at once needs neither a place to wait nor a short attempt.
    const startsAtOnce = this.running.size === 0 && this.queue.size === 0 && this.hasFreeWorker;
    if (mayBeRefused && !startsAtOnce && !this.makeRoom({ caller, job }))
      return Promise.reject(queueIsFull());

    return new Promise((resolve, reject) => {
      const cancel = (): void => this.cancel(task);
      const task: Task = {
        job: job as Job,
        caller,
        priority,
        mayBeShort: !startsAtOnce && !isContinuation && suitsExpress(job as Job),
        mayBeRefused,
        queuedAt: 0,
        waitedMs: 0,
        thread: undefined,
        isCancelled: false,
        settle: (outcome) => {
          signal?.removeEventListener('abort', cancel);
          this.room.leave(task);
          this.options.onQueueWait(task.waitedMs);
          if (outcome === 'abandoned' || task.isCancelled) reject(new Cancelled());
          else if (outcome instanceof Overloaded) reject(outcome);
          else if ('error' in outcome) reject(new WorkerFailure('A worker failed', { cause: outcome.error }));
          else resolve(outcome.answer);
        },
      };
      signal?.addEventListener('abort', cancel);
      if (isBounded && !startsAtOnce) this.room.enter(task);
      this.enqueue(task, 'back');
      if (this.running.size > 0) this.scheduleDispatch();
      else this.dispatch();
    });
  }

  /** Cancels whatever is waiting or running. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.inspector);
    for (const task of this.queue.items()) this.cancel(task);
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private get threads(): Thread[] {
    return this.express ? [...this.regular, this.express] : this.regular;
  }

  private newThread(): Thread {
    return new Thread({ ...this.options, onChange: () => this.scheduleDispatch() });
  }

  private startExpressIfNeeded(): void {
    if (this.express || !this.options.express || !this.regular.every((thread) => thread.isBusy)) return;
    this.express = this.newThread();
    // If it fails to start, it is replaced as any worker is.
    this.express.started.catch(() => undefined);
  }

  private get hasFreeWorker(): boolean {
    return this.regular.some((thread) => thread.isFree);
  }

  private makeRoom(newcomer: Waiter): boolean {
    if (this.room.hasRoomFor(newcomer)) return true;
    // What a free worker could take is not really waiting.
    this.dispatch();
    if (this.hasFreeWorker) return true;
    while (!this.room.hasRoomFor(newcomer)) {
      const displaced = this.room.displaceableBy(newcomer).find((task) => task.mayBeRefused);
      if (!displaced) return false;
      if (!displaced.thread) this.dequeue(displaced);
      displaced.settle(queueIsFull());
      // If it is away on a short attempt, it must not come back.
      displaced.isCancelled = true;
    }
    return true;
  }

  private enqueue(task: Task, end: 'front' | 'back'): void {
    task.queuedAt = performance.now();
    this.queue.add(task, end);
    if (task.mayBeShort) this.untried[task.priority].add(task, end);
  }

  private dequeue(task: Task): void {
    task.waitedMs += performance.now() - task.queuedAt;
    this.queue.remove(task);
    if (task.mayBeShort) this.untried[task.priority].remove(task);
  }

  private cancel(task: Task): void {
    task.isCancelled = true;
    if (task.thread) return task.thread.cancel();
    this.dequeue(task);
    task.settle('abandoned');
  }

  /** Waits for the rest of this turn of the event loop, so that requests that came together go together. */
  private scheduleDispatch(): void {
    if (this.queue.size > 0) this.pendingDispatch ??= setImmediate(() => this.dispatch());
  }

  private dispatch(): void {
    clearImmediate(this.pendingDispatch);
    this.pendingDispatch = undefined;
    for (const thread of this.regular) if (thread.isFree) this.giveTurn(thread);
    if (this.express?.isFree) {
      const { interactive, background } = this.untried;
      if (interactive.size > 0) this.attemptBundle(interactive, this.express);
      else if (this.isBackgroundHeldUp()) this.attemptBundle(background, this.express);
    }
    for (const thread of this.regular) thread.announceWaiting(this.queue.size);
  }

  private giveTurn(thread: Thread): void {
    const task = this.queue.peek();
    if (!task) return;
    this.queue.take(task);
    const { interactive } = this.untried;
    const hasCompany = task.mayBeShort && task.priority === 'interactive' && interactive.size > 1;
    this.dequeue(task);
    if (hasCompany) return this.attemptBundle(interactive, thread, task);
    this.room.leave(task);
    this.start([task], thread, false);
  }

  /**
   * Short submissions end faster than the store hands out the next, so a batch of them could not use its turns
   * beside someone's long programs. With the workers to itself, it gains nothing from a short attempt.
   */
  private isBackgroundHeldUp(): boolean {
    const next = this.untried.background.peek();
    if (!next) return false;
    const isRival = ({ caller, priority }: Task): boolean =>
      caller !== next.caller || priority !== next.priority;
    return this.queue.callerCount > 1 || [...this.running.values()].some(({ tasks }) => tasks.some(isRival));
  }

  private attemptBundle(untried: FairQueue<Task>, thread: Thread, first?: Task): void {
    const bundle = first ? [first] : [];
    let bytes = first?.job.bytes ?? 0;
    for (let task = untried.peek(); task && bundle.length < MAX_BUNDLE_JOBS; task = untried.peek()) {
      bytes += task.job.bytes;
      if (bundle.length > 0 && bytes > MAX_BUNDLE_BYTES) break;
      untried.take(task);
      this.dequeue(task);
      bundle.push(task);
    }
    this.start(bundle, thread, true);
  }

  private start(tasks: Task[], thread: Thread, isShortAttempt: boolean): void {
    for (const task of tasks) task.thread = thread;
    const startedAt = performance.now();
    this.running.set(thread, { tasks, chargedUntil: startedAt });
    thread.start({ jobs: tasks.map(({ job }) => job), isShortAttempt }, (outcomes) => {
      const unstarted = tasks.splice(outcomes.length);
      this.chargeRunning();
      this.running.delete(thread);
      if (isShortAttempt && tasks[0])
        this.untried[tasks[0].priority].charge(shared(tasks, performance.now() - startedAt));
      tasks.forEach((task, index) => this.conclude(task, outcomes[index]));
      for (const task of unstarted.reverse()) this.conclude(task, undefined);
    });
  }

  /** Time counts as it passes, or one caller's long programs would take each worker that came free meanwhile. */
  private chargeRunning(): void {
    const now = performance.now();
    const charges: Charge<Task>[] = [];
    for (const [thread, work] of this.running) {
      if (thread !== this.express) charges.push(...shared(work.tasks, now - work.chargedUntil));
      work.chargedUntil = now;
    }
    this.queue.charge(charges);
  }

  /** Settles a task, or queues it again: in its old place if it never started, and else as a long one. */
  private conclude(task: Task, outcome: Outcome | undefined): void {
    task.thread = undefined;
    if (typeof outcome === 'object' || task.isCancelled || this.isClosed)
      return task.settle(outcome ?? 'abandoned');
    if (outcome === 'abandoned') task.mayBeShort = false;
    this.enqueue(task, outcome === undefined ? 'front' : 'back');
  }
}
