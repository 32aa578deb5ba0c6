import type { Redis } from 'ioredis';
import {
  type Batch,
  type BatchHeader,
  type BatchStore,
  type Callback,
  type Consumer,
  type DeliveryHandler,
  type Expiry,
  type Log,
  type NewBatch,
  StoreUnavailable,
} from '../store.js';
import { connectImpatiently, firstAttempt } from './connection.js';
import { FORMAT_VERSION, keys, runScript } from './layout.js';
import { RedisConsumer, SubmissionQueue } from './queue.js';

/** Long enough to send the largest batch. */
const COMMAND_TIMEOUT_MS = 5000;

function optionalNumber(text: string | null | undefined): number | undefined {
  return text ? Number(text) : undefined;
}

/** Batches in Redis, shared by any number of processes. */
export class RedisStore implements BatchStore {
  private readonly redis: Redis;
  private readonly queue: SubmissionQueue;

  private constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {
    this.redis = connectImpatiently(url, log, COMMAND_TIMEOUT_MS);
    this.queue = new SubmissionQueue(this.redis);
  }

  /** Opens even if Redis is away, and then works once it is back. */
  static async open(url: string, log: Log): Promise<RedisStore> {
    const store = new RedisStore(url, log);
    await firstAttempt(store.redis);
    const format = Number(await store.redis.get(keys.format).catch(() => null));
    if (format <= FORMAT_VERSION) return store;
    await store.close();
    throw new Error(
      `PADDOCK_REDIS_URL: its data has format ${format}, and this Paddock reads up to ${FORMAT_VERSION}; use a newer one`,
    );
  }

  create({ idempotencyKey = '', bytes, spec, submissions, callback, ...header }: NewBatch): Promise<string> {
    const fields = ['header', JSON.stringify(header), 'total', header.total, 'spec', spec];
    if (callback) fields.push('callback', JSON.stringify(callback));
    submissions.forEach((json, index) => fields.push(`submission:${index}`, json));
    return this.attempt(async (redis) => {
      await redis.setnx(keys.format, FORMAT_VERSION);
      const id = (await runScript(redis, 'create', header.id, [idempotencyKey, bytes, ...fields])) as string;
      // For a repeat too: the first request may have failed between the two steps.
      await this.queue.start(id, Number(await redis.hget(keys.batch(id), 'total')));
      return id;
    });
  }

  async idOfKey(idempotencyKey: string): Promise<string | undefined> {
    return (await this.attempt((redis) => redis.hget(keys.idempotency, idempotencyKey))) ?? undefined;
  }

  async find(id: string): Promise<Batch | undefined> {
    const fields = ['header', 'completed', 'startedAt', 'finishedAt', 'callback'];
    const [header, completed, startedAt, finishedAt, callback] = await this.fields(id, fields);
    if (!header) return undefined;
    return {
      ...(JSON.parse(header) as BatchHeader),
      completed: Number(completed),
      startedAt: optionalNumber(startedAt),
      finishedAt: optionalNumber(finishedAt),
      callback: callback ? (JSON.parse(callback) as Callback) : undefined,
    };
  }

  async spec(id: string): Promise<string | undefined> {
    return (await this.fields(id, ['spec']))[0] ?? undefined;
  }

  async submission(id: string, index: number): Promise<string | undefined> {
    return (await this.fields(id, [`submission:${index}`]))[0] ?? undefined;
  }

  async results(id: string, offset: number, limit: number): Promise<string[]> {
    const names = Array.from({ length: limit }, (_, index) => `result:${offset + index}`);
    return (await this.fields(id, names)).filter((result) => result !== null);
  }

  async record(id: string, index: number, result: string): Promise<boolean> {
    return (await this.attempt((redis) => runScript(redis, 'record', id, [index, result, Date.now()]))) === 1;
  }

  async remove(id: string): Promise<void> {
    await this.attempt((redis) => runScript(redis, 'remove', id));
  }

  consume(concurrency: number, handler: DeliveryHandler): Consumer {
    return new RedisConsumer(this.url, concurrency, handler, this.log);
  }

  async claimCallbacks(most: number, leaseMs: number): Promise<string[]> {
    const now = Date.now();
    return (await this.attempt((redis) =>
      runScript(redis, 'claimCallbacks', '', [now, most, now + leaseMs]),
    )) as string[];
  }

  async updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void> {
    await this.attempt((redis) =>
      runScript(redis, 'updateCallback', id, [JSON.stringify(callback), nextAttemptAt ?? '']),
    );
  }

  async expire({ finishedBefore, maxBytes, sparingFrom }: Expiry): Promise<number> {
    for (;;) {
      const bytes = await this.storedBytes();
      const before = bytes > maxBytes ? Math.max(finishedBefore, sparingFrom) : finishedBefore;
      const [oldest] = await this.attempt((redis) =>
        redis.zrangebyscore(keys.finished, '-inf', `(${before}`, 'LIMIT', 0, 1),
      );
      if (oldest === undefined) return bytes;
      await this.remove(oldest);
    }
  }

  async storedBytes(): Promise<number> {
    return Number(await this.attempt((redis) => redis.get(keys.bytes)));
  }

  close(): Promise<void> {
    this.redis.disconnect();
    return Promise.resolve();
  }

  private fields(id: string, names: string[]): Promise<(string | null)[]> {
    return this.attempt((redis) => redis.hmget(keys.batch(id), ...names));
  }

  private async attempt<Result>(work: (redis: Redis) => Promise<Result>): Promise<Result> {
    try {
      return await work(this.redis);
    } catch (cause) {
      throw new StoreUnavailable('The store of batches is unavailable', { cause });
    }
  }
}
