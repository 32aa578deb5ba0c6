import { randomBytes, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MIB } from '../run/limits.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { type CallbackOptions, CallbackSender } from './callbacks.js';
import { moving } from './calls.js';
import { laneOf } from './lanes.js';
import { digest, type PackedRequest } from './packing.js';
import { Runner } from './runner.js';
import { SpecCache } from './specs.js';
import type { StoreClient } from './store-client.js';
import {
  type Batch,
  type BatchHeader,
  type BatchSpec,
  type Callback,
  type Creation,
  type Log,
  type NamedSubmission,
  type NewBatch,
  StoreUnavailable,
} from './store.js';

export const MAX_SUBMISSIONS = 10_000;

/** How soon a waiting caller learns that another process has finished its batch. The wait grows to the most. */
const FIRST_POLL_MS = 4;
const MAX_POLL_MS = 50;

/** Results are read about this much at a time, going by the last ones, which bounds what an answer holds. */
const READ_BYTES = MIB;
const FIRST_RESULTS_PER_READ = 4;
const MAX_RESULTS_PER_READ = 20;

/** Whoever reads results may keep the thread for this long before other requests get a turn. */
const READING_TURN_MS = 5;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** An idempotency key came again with a different request. */
export class KeyReused extends Error {}

export interface BatchesOptions {
  store: StoreClient;
  sandbox: Pick<Sandbox, 'judge'>;
  /** Submissions of one caller's batches that this process has in hand at once. With 0 it only stores and serves batches. */
  concurrency: number;
  callbacks: CallbackOptions;
  log: Log;
}

/** Who is asking, and through which API. */
export type Caller = Pick<Batch, 'owner' | 'kind'>;

/** `name` is the one under which it takes turns: see `CallOptions.caller`. */
export type Submitter = Caller & { name: string };

export interface Wait {
  ms: number;
  signal: AbortSignal;
  /** Whether to go on waiting while the store is unavailable. */
  outlastsOutages?: boolean;
}

export function stateOf({ startedAt, finishedAt }: Batch): 'queued' | 'running' | 'done' {
  if (finishedAt !== undefined) return 'done';
  return startedAt === undefined ? 'queued' : 'running';
}

/** Batches over either store: making and reading them, and the background work that they need. */
export class Batches {
  private readonly store: StoreClient;
  private readonly specs: SpecCache;
  private readonly runner: Runner | undefined;
  private readonly sender: CallbackSender;
  /** Emits the id of each batch that this process finishes. */
  private readonly finishes = new EventEmitter().setMaxListeners(0);
  private stopped: Promise<unknown> | undefined;

  constructor(private readonly options: BatchesOptions) {
    const { store, sandbox, concurrency, callbacks, log } = options;
    this.store = store;
    this.specs = new SpecCache(store);
    this.sender = new CallbackSender(store, callbacks, log);
    const onBatchFinished = (id: string): void => {
      this.finishes.emit(id);
      this.specs.forgetIfLarge(id);
      if (callbacks.hosts.length > 0) this.sender.wake();
    };
    this.runner =
      concurrency > 0
        ? new Runner({ store, specs: this.specs, sandbox, concurrency, log, onBatchFinished })
        : undefined;
  }

  /** The batch is stored when this resolves. The request's contents are used up. */
  async create(submitter: Submitter, request: PackedRequest, key?: string): Promise<BatchHeader> {
    const batch = this.newBatch(submitter, request);
    const idempotencyKey = key && digest([submitter.owner, key]);
    const holder = idempotencyKey && (await this.store.call('idOfKey', idempotencyKey));
    const [id] = holder ? [holder] : await this.admit({ batches: [batch], idempotencyKey });
    if (id === batch.header.id) return batch.header;

    const earlier = await this.store.call('find', id ?? '');
    if (!earlier) throw new StoreUnavailable('The batch was deleted as it was made');
    if (earlier.fingerprint !== request.fingerprint) throw new KeyReused();
    return earlier;
  }

  /** Stores all of them, and gives their ids, or stores none. */
  createAll(submitter: Submitter, requests: PackedRequest[]): Promise<string[]> {
    const batches = requests.map((request) => this.newBatch(submitter, request));
    return this.admit({ batches, idempotencyKey: undefined });
  }

  /** Another caller's batch is as absent as one that never was. */
  async find({ owner, kind }: Caller, id: string): Promise<Batch | undefined> {
    const batch = UUID.test(id) ? await this.store.call('find', id) : undefined;
    return batch?.owner === owner && batch.kind === kind ? batch : undefined;
  }

  /** Gives the batch when it is done, the time is up, the caller has gone or the service is stopping. */
  async waitFor(
    caller: Caller,
    id: string,
    { ms, signal, outlastsOutages }: Wait,
  ): Promise<Batch | undefined> {
    const deadline = performance.now() + ms;
    const isOver = (): boolean =>
      performance.now() >= deadline || signal.aborted || this.stopped !== undefined;
    for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 1.5, MAX_POLL_MS)) {
      try {
        const batch = await this.find(caller, id);
        if (!batch || stateOf(batch) === 'done' || isOver()) return batch;
      } catch (error) {
        if (!outlastsOutages || isOver()) throw error;
      }
      await this.finishOrTimeout(id, Math.max(Math.min(deadline - performance.now(), pollMs), 0));
    }
  }

  spec({ id }: Batch): Promise<BatchSpec | undefined> {
    return this.specs.get(id);
  }

  async submission({ id }: Batch, index: number): Promise<NamedSubmission | undefined> {
    const json = await this.store.call('submission', id, index);
    return json === undefined ? undefined : (JSON.parse(json) as NamedSubmission);
  }

  /** The JSON of the results that exist in a range of submissions, in order. */
  async *results({ id, total }: Batch, offset: number, limit: number): AsyncGenerator<string, undefined> {
    const end = Math.min(offset + limit, total);
    for (let from = offset, count = FIRST_RESULTS_PER_READ; from < end;) {
      const results = await this.store.call('results', id, from, Math.min(count, end - from));
      from += count;
      const largest = Math.max(...results.map(({ length }) => length), 1);
      count = Math.min(Math.ceil(READ_BYTES / largest), MAX_RESULTS_PER_READ);
      let turnEnd = performance.now() + READING_TURN_MS;
      for (const result of results) {
        yield result;
        if (performance.now() < turnEnd) continue;
        await nextTurn();
        turnEnd = performance.now() + READING_TURN_MS;
      }
    }
  }

  async remove({ id }: Batch): Promise<void> {
    await this.store.call('remove', id);
    this.specs.forget(id);
    this.runner?.cancel(id);
  }

  /** Ends the background work. Unfinished submissions stay in the store for the next process. */
  async stop(): Promise<void> {
    await (this.stopped ??= Promise.all([this.runner?.stop(), this.sender.stop()]));
  }

  async close(): Promise<void> {
    await this.stop();
    await this.store.close();
  }

  private newCallback(url: string | undefined): Callback | undefined {
    if (url === undefined) return undefined;
    const own =
      this.options.callbacks.secret === undefined ? { secret: randomBytes(32).toString('hex') } : {};
    return { url, state: 'pending', attempts: 0, ...own };
  }

  private newBatch({ owner, kind, name }: Submitter, request: PackedRequest): NewBatch {
    const { contents, fingerprint, total, callbackUrl } = request;
    const callback = this.newCallback(callbackUrl);
    const header = { owner, kind, id: randomUUID(), fingerprint, total, createdAt: Date.now(), callback };
    return { header, lane: laneOf(kind, name), contents };
  }

  private async admit(creation: Creation): Promise<string[]> {
    this.store.requireWorking();
    const buffers = creation.batches.map(({ contents }) => contents.json.buffer);
    const ids = await this.store.call('create', moving(creation, buffers));
    if (!ids)
      throw new StoreUnavailable(
        'The store has no room for this beside its unfinished and recent batches; see PADDOCK_RETENTION_BYTES',
      );
    this.runner?.wake();
    return ids;
  }

  private finishOrTimeout(id: string, ms: number): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.finishes.off(id, end);
        resolve();
      };
      const timer = setTimeout(end, ms);
      this.finishes.on(id, end);
    });
  }
}
