/**
 * One BullMQ job is one submission. A batch keeps only a few jobs waiting: each, as it starts, adds the next
 * of its lane at the back of the queue. So batches take turns, and any number of workers can share one.
 */
import { type Job, Queue, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Consumer, type DeliveryHandler, LEASE_MS, type Log } from '../store.js';
import { connectPatiently } from './connection.js';
import { PREFIX, QUEUE_NAME, runScript } from './layout.js';

const LANES = 4;

/** The store counts deliveries itself, so BullMQ must never give a job up. */
const ENDLESS = 1_000_000;

const STALL_CHECK_INTERVAL_MS = 2000;
const RETRY_DELAY_MS = 1000;
const KEPT_EVENTS = 100;

interface Turn {
  batchId: string;
  index: number;
  total: number;
}

export class SubmissionQueue {
  private readonly queue: Queue<Turn>;

  constructor(connection: Redis) {
    this.queue = new Queue<Turn>(QUEUE_NAME, {
      connection,
      prefix: PREFIX,
      streams: { events: { maxLen: KEPT_EVENTS } },
      defaultJobOptions: {
        attempts: ENDLESS,
        backoff: { type: 'fixed', delay: RETRY_DELAY_MS },
        removeOnComplete: true,
        removeOnFail: true,
        stackTraceLimit: 0,
      },
    });
    // The connection reports its own errors.
    this.queue.on('error', () => undefined);
  }

  /** Harmless to repeat. */
  async start(batchId: string, total: number): Promise<void> {
    await Promise.all(Array.from({ length: LANES }, (_, index) => this.add({ batchId, index, total })));
  }

  async add(turn: Turn): Promise<void> {
    if (turn.index < turn.total)
      await this.queue.add('judge', turn, { jobId: `${turn.batchId}-${turn.index}` });
  }
}

export class RedisConsumer implements Consumer {
  private readonly redis: Redis;
  private readonly queue: SubmissionQueue;
  private readonly worker: Worker<Turn>;

  constructor(
    url: string,
    concurrency: number,
    private readonly handler: DeliveryHandler,
    log: Log,
  ) {
    this.redis = connectPatiently(url, log);
    this.queue = new SubmissionQueue(this.redis);
    this.worker = new Worker<Turn>(QUEUE_NAME, (job, token) => this.deliver(job, token), {
      connection: this.redis,
      prefix: PREFIX,
      concurrency,
      lockDuration: LEASE_MS,
      lockRenewTime: LEASE_MS / 3,
      stalledInterval: STALL_CHECK_INTERVAL_MS,
      maxStalledCount: ENDLESS,
      runRetryDelay: RETRY_DELAY_MS,
    });
    this.worker.on('error', (error) => {
      if (this.redis.status === 'ready') log.warn({ reason: error.message }, 'the queue reported an error');
    });
    this.worker.on('failed', (_, error) =>
      log.error({ err: error }, 'a submission could not be judged, and will be tried again'),
    );
  }

  async stop(): Promise<void> {
    // With Redis away there is nobody to hand work back to, and its leases will run out.
    const gone = new Promise((resolve) => this.redis.once('close', resolve));
    await Promise.race([this.worker.close(this.redis.status !== 'ready'), gone]);
    this.redis.disconnect();
  }

  private async deliver(job: Job<Turn>, token: string | undefined): Promise<void> {
    const { batchId, index } = job.data;
    const count = await this.countDelivery(job.data, 1);
    if (count === null) return;
    // Before the work, so a submission that has a result has surely passed the turn on.
    await this.queue.add({ ...job.data, index: index + LANES });
    if ((await this.handler({ batchId, index, count })) === 'done') return;
    await this.countDelivery(job.data, -1);
    await job.moveToWait(token);
    throw new WaitingError();
  }

  private async countDelivery({ batchId, index }: Turn, change: 1 | -1): Promise<number | null> {
    return (await runScript(this.redis, 'countDelivery', batchId, [index, Date.now(), change])) as
      number | null;
  }
}
