import { KIB, MIB } from '../run/limits.js';
import type { EngineMode } from '../run/program.js';
import { Cancelled, Overloaded, WorkerFailure } from './errors.js';
import type { Answer, Job, JobKind, Outcome, Priority } from './protocol.js';
import { Thread } from './thread.js';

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
  /** Bounds on the interactive jobs that wait. Those who submit background jobs bound their own. */
  queueLength: number;
  queueBytes: number;
  /** Whether one more worker takes the first short attempt at a job while the others are busy. */
  express: boolean;
  onQueueWait(ms: number): void;
  onRestart(reason: string): void;
}

export interface Submit {
  priority: Priority;
  signal: AbortSignal | undefined;
  /** It carries on work that was let in already, so it is not refused, and is known not to be short. */
  isContinuation?: boolean;
}

interface Task {
  job: Job;
  queue: Task[];
  mayBeShort: boolean;
  queuedAt: number;
  waitedMs: number;
  thread: Thread | undefined;
  isCancelled: boolean;
  settle(outcome: Outcome): void;
}

function bundleOf(queue: Task[]): Task[] {
  const bundle: Task[] = [];
  let bytes = 0;
  for (const task of queue) {
    if (!task.mayBeShort) continue;
    bytes += task.job.bytes;
    if (bundle.length === MAX_BUNDLE_JOBS || (bundle.length > 0 && bytes > MAX_BUNDLE_BYTES)) break;
    bundle.push(task);
  }
  return bundle;
}

/** Warm worker threads, and the queues in front of them. */
export class Pool {
  private readonly regular: Thread[];
  private readonly express: Thread | undefined;
  private readonly threads: Thread[];
  private readonly queues: Record<Priority, Task[]> = { interactive: [], background: [] };
  /** Interactive tasks that count against the bounds: those queued, and those away on a short attempt. */
  private readonly waiting = new Set<Task>();
  private waitingBytes = 0;
  private pendingDispatch: NodeJS.Immediate | undefined;
  private isClosed = false;
  private readonly inspector: NodeJS.Timeout;

  constructor(private readonly options: PoolOptions) {
    const newThread = (): Thread => new Thread({ ...options, onChange: () => this.scheduleDispatch() });
    this.regular = Array.from({ length: options.workers }, newThread);
    this.express = options.express ? newThread() : undefined;
    this.threads = this.express ? [...this.regular, this.express] : this.regular;
    this.inspector = setInterval(() => {
      for (const thread of this.threads) thread.inspect(performance.now());
    }, INSPECTION_INTERVAL_MS).unref();
  }

  async ready(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.started));
  }

  get load(): { workers: number; busy: number; queued: number } {
    const { interactive, background } = this.queues;
    const busy = this.regular.filter((thread) => thread.isBusy).length;
    return { workers: this.regular.length, busy, queued: interactive.length + background.length };
  }

  submit<Kind extends JobKind>(
    job: Job<Kind>,
    { priority, signal, isContinuation }: Submit,
  ): Promise<Answer<Kind>> {
    if (this.isClosed) return Promise.reject(new Overloaded('The service is shutting down'));
    if (signal?.aborted) return Promise.reject(new Cancelled());
    const isNewRequest = priority === 'interactive' && !isContinuation;
    if (isNewRequest && this.isFullFor(job.bytes)) return Promise.reject(new Overloaded('The queue is full'));

    return new Promise((resolve, reject) => {
      const cancel = (): void => this.cancel(task);
      const task: Task = {
        job: job as Job,
        queue: this.queues[priority],
        mayBeShort:
          isNewRequest &&
          job.bytes <= MAX_EXPRESS_BYTES &&
          job.request.source.length <= MAX_EXPRESS_SOURCE_UNITS,
        queuedAt: 0,
        waitedMs: 0,
        thread: undefined,
        isCancelled: false,
        settle: (outcome) => {
          signal?.removeEventListener('abort', cancel);
          this.endWait(task);
          this.options.onQueueWait(task.waitedMs);
          if (outcome === 'abandoned' || task.isCancelled) reject(new Cancelled());
          else if ('error' in outcome) reject(new WorkerFailure('A worker failed', { cause: outcome.error }));
          else resolve(outcome.answer);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.enqueue(task);
      if (this.threads.some((thread) => thread.isBusy)) this.scheduleDispatch();
      else this.dispatch();
    });
  }

  /** Cancels whatever is waiting or running. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.inspector);
    for (const task of Object.values(this.queues).flat()) this.cancel(task);
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private isFullFor(bytes: number): boolean {
    const { queueLength, queueBytes } = this.options;
    const hasRoom = (): boolean => this.waiting.size < queueLength && this.waitingBytes + bytes <= queueBytes;
    if (hasRoom()) return false;
    // What a free worker could take is not really waiting.
    this.dispatch();
    return !hasRoom() && !this.regular.some((thread) => thread.isFree);
  }

  private enqueue(task: Task, end: 'front' | 'back' = 'back'): void {
    task.queuedAt = performance.now();
    if (end === 'front') task.queue.unshift(task);
    else task.queue.push(task);
    if (task.queue !== this.queues.interactive || this.waiting.has(task)) return;
    this.waiting.add(task);
    this.waitingBytes += task.job.bytes;
  }

  private dequeue(task: Task): void {
    task.waitedMs += performance.now() - task.queuedAt;
    task.queue.splice(task.queue.indexOf(task), 1);
  }

  private endWait(task: Task): void {
    if (this.waiting.delete(task)) this.waitingBytes -= task.job.bytes;
  }

  private cancel(task: Task): void {
    task.isCancelled = true;
    if (task.thread) return task.thread.cancel();
    this.dequeue(task);
    task.settle('abandoned');
  }

  /** Waits for the rest of this turn of the event loop, so that requests that came together go together. */
  private scheduleDispatch(): void {
    this.pendingDispatch ??= setImmediate(() => this.dispatch());
  }

  private dispatch(): void {
    clearImmediate(this.pendingDispatch);
    this.pendingDispatch = undefined;
    const { interactive, background } = this.queues;
    for (const thread of this.regular) {
      const task = interactive[0] ?? background[0];
      if (!task || !thread.isFree) continue;
      const isShortAttempt = task.mayBeShort && interactive[1]?.mayBeShort === true;
      this.start(isShortAttempt ? bundleOf(interactive) : [task], thread, isShortAttempt);
    }
    if (this.express?.isFree) this.start(bundleOf(interactive), this.express, true);
    for (const thread of this.regular) thread.announceWaiting(interactive.length, background.length);
  }

  private start(tasks: Task[], thread: Thread, isShortAttempt: boolean): void {
    if (tasks.length === 0) return;
    for (const task of tasks) {
      this.dequeue(task);
      if (!isShortAttempt) this.endWait(task);
      task.thread = thread;
    }
    const jobs = tasks.map(({ job }) => job);
    thread.start({ jobs, isShortAttempt }, (outcomes) => {
      outcomes.forEach((outcome, index) => tasks[index] && this.conclude(tasks[index], outcome));
      for (const unstarted of tasks.slice(outcomes.length).reverse()) this.conclude(unstarted, undefined);
    });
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
