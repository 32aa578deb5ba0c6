import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { bytesOf } from '../packing.js';
import {
  type Backlog,
  type Batch,
  type BatchHeader,
  type BatchStore,
  type Callback,
  type Claim,
  type Creation,
  type Delivery,
  type Expiry,
  type Lease,
  type NewBatch,
  type Recording,
  StoreFault,
  type StoreUsage,
} from '../store.js';
import { firstAttempt, isWrongDatabase, Link } from './connection.js';
import { fieldsOf, piecesOf, specField } from './drafts.js';
import { FORMAT_VERSION, keys } from './layout.js';
import { migrate } from './migration.js';
import { type Argument, defineScripts, runScript, type Script } from './scripts.js';

const NEWS_WAIT_MS = 900;
const POLL_MS = 100;

type Claimed = [index: number, header: string, lane: string, submission: string, deliveries: string | null];

class NewerFormat extends StoreFault {
  constructor(format: number) {
    super(
      'damaged',
      `its data has format ${format}, and this Paddock reads up to ${FORMAT_VERSION}; use a newer one`,
    );
  }
}

function optionalNumber(text: string | null | undefined): number | undefined {
  return text ? Number(text) : undefined;
}

/** Batches in Redis, shared by any number of processes. */
export class RedisStore implements BatchStore {
  private readonly link: Link;
  /** Waiting for news takes a connection of its own. */
  private listener: Link | undefined;
  private lastNews = '0';
  /** Found again on each new connection: the data behind it may be other data. */
  private format: Promise<number> | undefined;
  /** Creations that failed, and may have been committed though the answer was lost. */
  private readonly doubtful = new Set<{ ids: string[]; isKeyed: boolean }>();

  constructor(private readonly url: string) {
    this.link = new Link(url);
    defineScripts(this.link.redis);
    this.link.redis.on('close', () => (this.format = undefined));
  }

  async open(): Promise<void> {
    await firstAttempt(this.link.redis);
    const failure = await this.requireFormat().catch((error: unknown) => error);
    if (failure instanceof NewerFormat) throw new Error(`PADDOCK_REDIS_URL: ${failure.message}`);
    const { lastError } = this.link;
    if (isWrongDatabase(lastError))
      throw new Error(`PADDOCK_REDIS_URL: Redis refuses its database number (${lastError.message})`);
  }

  async probe(): Promise<void> {
    await this.withdrawDoubtful();
    // It sets nothing, but is refused as any write would be.
    await this.attempt((redis) => redis.set(keys.probe, '', 'XX'));
  }

  async create({ batches, idempotencyKey = '' }: Creation, maxBytes: number): Promise<string[] | undefined> {
    const ids = batches.map(({ header }) => header.id);
    try {
      const drafts = await Promise.all(batches.map((batch) => this.sendDraft(batch, idempotencyKey)));
      const args = [idempotencyKey, maxBytes - bytesOf(...batches), ...drafts.flat()];
      const stored = (await this.script('commit', args)) as string[] | null;
      if (stored?.[0] !== ids[0]) await this.discardDrafts(ids);
      return stored ?? undefined;
    } catch (error) {
      this.doubtful.add({ ids, isKeyed: idempotencyKey !== '' });
      throw error;
    }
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
    const parts: Buffer[] = [];
    for (let count = 1; parts.length < count;) {
      const [part, specParts] = await this.attempt((redis) =>
        redis.hmgetBuffer(keys.batch(id), specField(parts.length), 'specParts'),
      );
      if (!part) return undefined;
      parts.push(part);
      count = Number(specParts?.toString() ?? 1);
    }
    return Buffer.concat(parts).toString();
  }

  async submission(id: string, index: number): Promise<string | undefined> {
    return (await this.fields(id, [`submission:${index}`]))[0] ?? undefined;
  }

  async results(id: string, offset: number, limit: number): Promise<string[]> {
    const names = Array.from({ length: limit }, (_, index) => `result:${offset + index}`);
    return (await this.fields(id, names)).filter((result) => result !== null);
  }

  async record({ batchId, index }: Lease, result: string, maxBytes: number): Promise<Recording> {
    return (await this.script('record', [batchId, index, result, Date.now(), maxBytes])) as Recording;
  }

  async remove(id: string): Promise<void> {
    await this.script('remove', [id]);
  }

  async claim({ skippedLanes, takesLapsed }: Claim): Promise<Delivery | undefined> {
    const claimed = (await this.script('claim', [
      Number(takesLapsed),
      Date.now(),
      ...skippedLanes,
    ])) as Claimed | null;
    if (!claimed) return undefined;
    const [index, header, lane, submission, deliveries] = claimed;
    const { id: batchId, createdAt } = JSON.parse(header) as BatchHeader;
    const count = Number(deliveries) + 1;
    // Only now that it has arrived: a claim whose answer was lost must not count against the submission.
    this.script('countDeliveries', [batchId, index, count, 0]).catch(() => undefined);
    return { batchId, index, lane, createdAt, submission, count };
  }

  async renew(leases: Lease[]): Promise<void> {
    await this.script(
      'renew',
      leases.map(({ batchId, index }) => `${batchId}:${index}`),
    );
  }

  async release({ batchId, index }: Lease, count: number): Promise<void> {
    await this.script('countDeliveries', [batchId, index, count, 1]);
  }

  async awaitWork(): Promise<void> {
    this.listener ??= new Link(this.url);
    try {
      const news = await this.listener.run((redis) =>
        redis.xread('BLOCK', NEWS_WAIT_MS, 'STREAMS', keys.news, this.lastNews),
      );
      this.lastNews = news?.[0]?.[1][0]?.[0] ?? this.lastNews;
    } catch {
      // Polling will do meanwhile. If Redis is away, the other connection tells.
      await sleep(POLL_MS);
    }
  }

  async claimCallbacks(most: number, leaseMs: number): Promise<string[]> {
    const now = Date.now();
    return (await this.script('claimCallbacks', [now, most, now + leaseMs])) as string[];
  }

  async updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void> {
    await this.script('updateCallback', [id, JSON.stringify(callback), nextAttemptAt ?? '']);
  }

  async expire({ finishedBefore, maxBytes, sparingFrom }: Expiry): Promise<void> {
    for (;;) {
      const { bytes } = await this.usage();
      const before = bytes > maxBytes ? Math.max(finishedBefore, sparingFrom) : finishedBefore;
      const [oldest] = await this.attempt((redis) =>
        redis.zrangebyscore(keys.finished, '-inf', `(${before}`, 'LIMIT', 0, 1),
      );
      if (oldest === undefined) return;
      await this.remove(oldest);
    }
  }

  async backlog(lane: string | undefined): Promise<Backlog> {
    const [queued, handedOut] = (await this.script('backlog', [lane ?? ''])) as [number, number];
    return { queued, handedOut };
  }

  async usage(): Promise<StoreUsage> {
    const [bytes, finished] = await this.attempt((redis) =>
      Promise.all([redis.get(keys.bytes), redis.exists(keys.finished)]),
    );
    return { bytes: Number(bytes), hasFinishedBatches: finished > 0 };
  }

  close(): Promise<void> {
    this.link.close();
    this.listener?.close();
    return Promise.resolve();
  }

  /** Gives what `commit` needs to know of it. */
  private async sendDraft(batch: NewBatch, idempotencyKey: string): Promise<Argument[]> {
    const { id } = batch.header;
    const fields = fieldsOf(batch, idempotencyKey);
    for (const piece of piecesOf(fields)) await this.script('draft', [id, ...piece]);
    return [id, fields.length];
  }

  private async discardDrafts(ids: string[]): Promise<void> {
    await this.attempt((redis) => redis.unlink(ids.map(keys.draft)));
  }

  /** Their callers were refused. A batch with an idempotency key stays, since a repeat may have been given it. */
  private async withdrawDoubtful(): Promise<void> {
    for (const creation of this.doubtful) {
      await this.discardDrafts(creation.ids);
      if (!creation.isKeyed) await Promise.all(creation.ids.map((id) => this.remove(id)));
      this.doubtful.delete(creation);
    }
  }

  private fields(id: string, names: string[]): Promise<(string | null)[]> {
    return this.attempt((redis) => redis.hmget(keys.batch(id), ...names));
  }

  private script(name: Script, args: Argument[]): Promise<unknown> {
    const bytes = args.reduce<number>((sum, arg) => sum + (typeof arg === 'number' ? 0 : arg.length), 0);
    return this.attempt((redis) => runScript(redis, name, args), bytes);
  }

  private async attempt<Result>(work: (redis: Redis) => Promise<Result>, sentBytes = 0): Promise<Result> {
    await this.requireFormat();
    return this.link.run(work, sentBytes);
  }

  private async requireFormat(): Promise<void> {
    try {
      const format = await (this.format ??= this.link.run(migrate));
      if (format !== FORMAT_VERSION) throw new NewerFormat(format);
    } catch (error) {
      this.format = undefined;
      throw error;
    }
  }
}
