import { setTimeout as sleep } from 'node:timers/promises';
import type { Judgement, Rubric, Submission } from '../judge/model.js';
import { ungraded } from '../judge/scoring.js';
import { WorkerFailure } from '../sandbox/errors.js';
import type { CallOptions, Sandbox } from '../sandbox/sandbox.js';
import { Consumer } from './consumer.js';
import { callerIn, isPrompt } from './lanes.js';
import { asSingleRuns } from './single-run.js';
import type { SpecCache } from './specs.js';
import type { StoreClient } from './store-client.js';
import { type Delivery, type Log, type NamedSubmission, StoreUnavailable } from './store.js';

/** A submission is given up after killing this many worker threads, or this many whole processes. */
export const MAX_THREAD_DEATHS = 3;
export const MAX_DELIVERIES = 5;

const GIVEN_UP = 'The worker died each time that it ran this submission';

/** How soon a submission stops after another process has deleted its batch. */
const DELETION_CHECK_MS = 1000;

const STORE_RETRY_MS = 250;

/** At shutdown, submissions get this long to finish before they are handed back. */
const FINISHING_MS = 3000;

/** Judges a program, and gives `judge_error` instead of failing if it keeps killing its worker. */
export async function judgeWithRetries(
  sandbox: Pick<Sandbox, 'judge'>,
  submission: Submission,
  rubric: Rubric,
  options: CallOptions,
): Promise<Judgement> {
  for (let deaths = 0; deaths < MAX_THREAD_DEATHS; deaths++) {
    try {
      return await sandbox.judge(submission, rubric, options);
    } catch (error) {
      if (!(error instanceof WorkerFailure)) throw error;
    }
  }
  return ungraded(rubric, 'judge_error', GIVEN_UP);
}

export interface RunnerOptions {
  store: StoreClient;
  specs: SpecCache;
  sandbox: Pick<Sandbox, 'judge' | 'run' | 'offer'>;
  concurrency: number;
  log: Log;
  onBatchFinished(id: string): void;
}

/** Takes submissions from the store, judges them and records their results. */
export class Runner {
  private readonly running = new Map<AbortController, string>();
  private readonly consumer: Consumer;
  private isHandingBack = false;

  constructor(private readonly options: RunnerOptions) {
    this.consumer = new Consumer(options, (delivery) => this.handle(delivery));
  }

  wake(): void {
    this.consumer.wake();
  }

  cancel(batchId: string): void {
    for (const [controller, id] of this.running) if (id === batchId) controller.abort();
  }

  async stop(): Promise<void> {
    const handBack = (): void => {
      this.isHandingBack = true;
      for (const controller of this.running.keys()) controller.abort();
    };
    const timer = setTimeout(handBack, FINISHING_MS);
    await this.consumer.stop();
    clearTimeout(timer);
    handBack();
  }

  private async handle(delivery: Delivery): Promise<'done' | 'returned'> {
    if (this.isHandingBack) return 'returned';
    const controller = new AbortController();
    this.running.set(controller, delivery.batchId);
    const watch = setInterval(() => void this.cancelIfDeleted(delivery.batchId), DELETION_CHECK_MS);
    try {
      await this.judge(delivery, controller.signal);
      return 'done';
    } catch (error) {
      if (!controller.signal.aborted) throw error;
      return this.isHandingBack ? 'returned' : 'done';
    } finally {
      clearInterval(watch);
      this.running.delete(controller);
    }
  }

  private async judge(delivery: Delivery, signal: AbortSignal): Promise<void> {
    const { batchId, index, lane, count, createdAt } = delivery;
    const { store, specs, sandbox } = this.options;
    const spec = await patiently(() => specs.get(batchId), signal);
    if (!spec) return;
    const submission = JSON.parse(delivery.submission) as NamedSubmission;
    const options: CallOptions = {
      signal,
      caller: callerIn(lane),
      priority: isPrompt(lane) ? 'interactive' : 'background',
      isAdmitted: true,
      acceptedAt: createdAt,
    };
    const judgement =
      count > MAX_DELIVERIES
        ? ungraded(spec.rubric, 'judge_error', GIVEN_UP)
        : await judgeWithRetries(
            isPrompt(lane) ? asSingleRuns(sandbox) : sandbox,
            submission,
            spec.rubric,
            options,
          );
    // Text costs less to send to the store's thread than the objects do.
    const result = JSON.stringify({ id: submission.id, ...judgement });
    const recording = await patiently(async () => {
      const outcome = await store.call('record', { batchId, index, lane }, result);
      if (outcome === 'no room') throw new StoreUnavailable('The store has no room yet');
      return outcome;
    }, signal);
    if (recording === 'finished the batch') this.options.onBatchFinished(batchId);
  }

  private async cancelIfDeleted(batchId: string): Promise<void> {
    const exists = await this.options.store.call('find', batchId).then(Boolean, () => true);
    if (!exists) this.cancel(batchId);
  }
}

/** Waits out an outage of the store, so that it neither loses finished work nor counts against a submission. */
async function patiently<Result>(work: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof StoreUnavailable)) throw error;
      await sleep(STORE_RETRY_MS, undefined, { signal });
    }
  }
}
