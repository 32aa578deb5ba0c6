import { KIB, MIB } from '../engine/limits.js';
import type { EngineMode } from '../engine/program.js';
import { Cancelled, Overloaded } from './errors.js';
import type { Answer, Job, JobKind, Priority } from './protocol.js';
import { type Outcome, Thread } from './thread.js';

const INSPECTION_INTERVAL_MS = 50;

/** Parsing and copying are not metered, so larger jobs could hold up the express worker. */
const MAX_EXPRESS_SOURCE_UNITS = 32 * KIB;
const MAX_EXPRESS_BYTES = 2 * MIB;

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

/** Warm worker threads, and the queues in front of them. */
export class Pool {
  private readonly regular: Thread[];
  private readonly express: Thread | undefined;
  private readonly threads: Thread[];
  private readonly queues: Record<Priority, Task[]> = { interactive: [], background: [] };
  private queuedBytes = 0;
  private isClosed = false;
  private readonly inspector: NodeJS.Timeout;

  constructor(private readonly options: PoolOptions) {
    const newThread = (isExpress: boolean): Thread =>
      new Thread({ ...options, isExpress, onFree: () => this.dispatch() });
    this.regular = Array.from({ length: options.workers }, () => newThread(false));
    this.express = options.express ? newThread(true) : undefined;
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
          this.options.onQueueWait(task.waitedMs);
          if (outcome === 'abandoned' || task.isCancelled) reject(new Cancelled());
          else if ('failure' in outcome) reject(outcome.failure);
          else resolve(outcome.answer);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.enqueue(task);
      this.dispatch();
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
    const hasRoom = this.queues.interactive.length < queueLength && this.queuedBytes + bytes <= queueBytes;
    return !hasRoom && !this.regular.some((thread) => thread.isFree);
  }

  private enqueue(task: Task): void {
    task.queuedAt = performance.now();
    task.queue.push(task);
    if (task.queue === this.queues.interactive) this.queuedBytes += task.job.bytes;
  }

  private dequeue(task: Task): void {
    task.waitedMs += performance.now() - task.queuedAt;
    task.queue.splice(task.queue.indexOf(task), 1);
    if (task.queue === this.queues.interactive) this.queuedBytes -= task.job.bytes;
  }

  private cancel(task: Task): void {
    task.isCancelled = true;
    if (task.thread) return task.thread.cancel();
    this.dequeue(task);
    task.settle('abandoned');
  }

  private dispatch(): void {
    const { interactive, background } = this.queues;
    for (const thread of this.regular) {
      const task = interactive[0] ?? background[0];
      if (task && thread.isFree) this.start(task, thread);
    }
    if (this.express?.isFree) {
      const task = interactive.find(({ mayBeShort }) => mayBeShort);
      if (task) this.start(task, this.express);
    }
    for (const thread of this.regular) thread.announceWaiting(interactive.length, background.length);
  }

  private start(task: Task, thread: Thread): void {
    this.dequeue(task);
    task.thread = thread;
    thread.start(task.job, (outcome) => {
      task.thread = undefined;
      if (outcome !== 'abandoned' || task.isCancelled || this.isClosed) return task.settle(outcome);
      task.mayBeShort = false;
      this.enqueue(task);
    });
  }
}
