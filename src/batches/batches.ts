import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Sandbox } from '../sandbox/sandbox.js';
import { type CallbackOptions, CallbackSender } from './callbacks.js';
import { Runner } from './runner.js';
import { SpecCache } from './specs.js';
import {
  type Batch,
  type BatchSpec,
  type BatchStore,
  type Callback,
  type Log,
  type NamedSubmission,
  StoreUnavailable,
} from './store.js';

export const MAX_SUBMISSIONS = 10_000;

const EXPIRY_INTERVAL_MS = 30_000;

/** However full the store, a finished batch stays this long, so that its caller can fetch it. */
const SPARED_MS = 5 * 60_000;

/** How soon a waiting caller learns that another process has finished its batch. */
const WAIT_POLL_MS = 50;

/** Results are read this many at a time, which bounds what a large answer holds in memory. */
const RESULTS_PER_READ = 20;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** An idempotency key came again with a different request. */
export class KeyReused extends Error {}

export interface BatchesOptions {
  store: BatchStore;
  sandbox: Pick<Sandbox, 'judge'>;
  /** Submissions that this process has in hand at once. With 0 it only stores and serves batches. */
  concurrency: number;
  retention: { maxAgeMs: number; maxBytes: number };
  callbacks: CallbackOptions;
  log: Log;
}

/** Who is asking, and through which API. */
export type Caller = Pick<Batch, 'owner' | 'kind'>;

export interface BatchRequest {
  spec: BatchSpec;
  submissions: NamedSubmission[];
  /** Already checked against the allow-list. */
  callbackUrl?: string | undefined;
  idempotencyKey?: string | undefined;
}

export function stateOf({ startedAt, finishedAt }: Batch): 'queued' | 'running' | 'done' {
  if (finishedAt !== undefined) return 'done';
  return startedAt === undefined ? 'queued' : 'running';
}

function digest(parts: string[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');
}

/** Batches over either store: making and reading them, and the background work that they need. */
export class Batches {
  private readonly store: BatchStore;
  private readonly specs: SpecCache;
  private readonly runner: Runner | undefined;
  private readonly sender: CallbackSender;
  private readonly expiryTimer: NodeJS.Timeout;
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
      if (callbacks.hosts.length > 0) this.sender.wake();
    };
    this.runner =
      concurrency > 0
        ? new Runner({ store, specs: this.specs, sandbox, concurrency, onBatchFinished })
        : undefined;
    const sweep = (): void => {
      this.expire(0).catch((error: unknown) => {
        if (!(error instanceof StoreUnavailable)) log.error({ err: error }, 'could not expire old batches');
      });
    };
    this.expiryTimer = setInterval(sweep, EXPIRY_INTERVAL_MS);
    sweep();
  }

  /** The batch is stored when this resolves. */
  async create(caller: Caller, request: BatchRequest): Promise<Batch> {
    const spec = JSON.stringify(request.spec);
    const submissions = request.submissions.map((submission) => JSON.stringify(submission));
    const bytes = submissions.reduce((sum, json) => sum + Buffer.byteLength(json), Buffer.byteLength(spec));
    const idempotencyKey = request.idempotencyKey && digest([caller.owner, request.idempotencyKey]);
    const fingerprint = idempotencyKey ? digest([spec, request.callbackUrl ?? '', ...submissions]) : '';
    if (!idempotencyKey || !(await this.store.idOfKey(idempotencyKey))) await this.makeRoom(bytes);

    const callback = this.newCallback(request.callbackUrl);
    const header = {
      ...caller,
      id: randomUUID(),
      fingerprint,
      total: submissions.length,
      createdAt: Date.now(),
      callback,
    };
    const batch = await this.store.find(
      await this.store.create({ ...header, idempotencyKey, spec, submissions, bytes }),
    );
    if (!batch) throw new StoreUnavailable('The batch was deleted as it was made');
    if (batch.fingerprint !== fingerprint) throw new KeyReused();
    return batch;
  }

  /** Another caller's batch is as absent as one that never was. */
  async find({ owner, kind }: Caller, id: string): Promise<Batch | undefined> {
    const batch = UUID.test(id) ? await this.store.find(id) : undefined;
    return batch?.owner === owner && batch.kind === kind ? batch : undefined;
  }

  /** Gives the batch when it is done, the time is up, the caller has gone or the service is stopping. */
  async waitFor(caller: Caller, id: string, ms: number, signal: AbortSignal): Promise<Batch | undefined> {
    const deadline = performance.now() + ms;
    for (;;) {
      const batch = await this.find(caller, id);
      const left = deadline - performance.now();
      if (!batch || stateOf(batch) === 'done' || left <= 0 || signal.aborted || this.stopped) return batch;
      await this.finishOrTimeout(id, Math.min(left, WAIT_POLL_MS));
    }
  }

  spec({ id }: Batch): Promise<BatchSpec | undefined> {
    return this.specs.get(id);
  }

  async submission({ id }: Batch, index: number): Promise<NamedSubmission | undefined> {
    const json = await this.store.submission(id, index);
    return json === undefined ? undefined : (JSON.parse(json) as NamedSubmission);
  }

  /** The JSON of the results that exist in a range of submissions, in order. */
  async *results({ id, total }: Batch, offset: number, limit: number): AsyncGenerator<string, undefined> {
    const end = Math.min(offset + limit, total);
    for (let from = offset; from < end; from += RESULTS_PER_READ) {
      yield* await this.store.results(id, from, Math.min(RESULTS_PER_READ, end - from));
    }
  }

  async remove({ id }: Batch): Promise<void> {
    await this.store.remove(id);
    this.specs.forget(id);
    this.runner?.cancel(id);
  }

  /** Ends the background work. Unfinished submissions stay in the store for the next process. */
  async stop(): Promise<void> {
    clearInterval(this.expiryTimer);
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

  private async makeRoom(bytes: number): Promise<void> {
    const most = this.options.retention.maxBytes - bytes;
    if ((await this.store.storedBytes()) <= most || (await this.expire(bytes)) <= most) return;
    throw new StoreUnavailable(
      'The store is full of unfinished and recent batches; see PADDOCK_RETENTION_BYTES',
    );
  }

  private expire(roomBytes: number): Promise<number> {
    const { maxAgeMs, maxBytes } = this.options.retention;
    const now = Date.now();
    return this.store.expire({
      finishedBefore: now - maxAgeMs,
      maxBytes: maxBytes - roomBytes,
      sparingFrom: now - SPARED_MS,
    });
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
