import { randomBytes, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { MIB } from '../run/limits.js';
import { Overloaded } from '../sandbox/errors.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { type CallbackOptions, CallbackSender } from './callbacks.js';
import { moving } from './calls.js';
import { isPrompt, laneOf } from './lanes.js';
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
  sandbox: Pick<Sandbox, 'judge' | 'run' | 'offer'>;
  /** Submissions of one caller's batches that this process has in hand at once. With 0 it only stores and serves batches. */
  concurrency: number;
  /** How many of one caller's Judge0 submissions may wait, beside those that so many workers are running. */
  promptQueue?: { length: number; workers: number };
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
  /** Whether to go on waiting while the store is unavailable, and while the service is stopping. */
  isPatient?: boolean;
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
  /** By lane, the submissions that have been let in and are not stored yet. */
  private readonly arriving = new Map<string, number>();
  private readonly patientWaits = new Set<Promise<unknown>>();
  private stopped: Promise<unknown> | undefined;
  private hasHalted = false;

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
  async createAll(submitter: Submitter, requests: PackedRequest[]): Promise<string[]> {
    const lane = laneOf(submitter.kind, submitter.name);
    const batches = requests.map((request) => this.newBatch(submitter, request));
    const arriving = this.countArriving(lane, batches.length);
    try {
      if (isPrompt(lane)) await this.requirePlaces(lane, arriving);
      return await this.admit({ batches, idempotencyKey: undefined });
    } finally {
      this.countArriving(lane, -batches.length);
    }
  }

  /** How many Judge0 submissions no process has taken yet. */
  async promptBacklog(): Promise<number> {
    return (await this.store.call('backlog', undefined)).queued;
  }

  /** Another caller's batch is as absent as one that never was. */
  async find({ owner, kind }: Caller, id: string): Promise<Batch | undefined> {
    const batch = UUID.test(id) ? await this.store.call('find', id) : undefined;
    return batch?.owner === owner && batch.kind === kind ? batch : undefined;
  }

  /** Gives the batch when it is done, the time is up, the caller has gone or the service is stopping. */
  async waitFor(caller: Caller, id: string, wait: Wait): Promise<Batch | undefined> {
    const polling = this.poll(caller, id, wait);
    if (wait.isPatient) this.patientWaits.add(polling);
    return polling.finally(() => this.patientWaits.delete(polling));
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

  /**
   * Ends the background work, once patient callers have their answers or `graceMs` has passed. Unfinished
   * submissions stay in the store for the next process.
   */
  async stop(graceMs = 0): Promise<void> {
    await (this.stopped ??= this.halt(graceMs));
  }

  async close(): Promise<void> {
    await this.stop();
    await this.store.close();
  }

  private async poll(
    caller: Caller,
    id: string,
    { ms, signal, isPatient }: Wait,
  ): Promise<Batch | undefined> {
    const deadline = performance.now() + ms;
    const isStopping = (): boolean => (isPatient ? this.hasHalted : this.stopped !== undefined);
    const isOver = (): boolean => performance.now() >= deadline || signal.aborted || isStopping();
    for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 1.5, MAX_POLL_MS)) {
      try {
        const batch = await this.find(caller, id);
        if (!batch || stateOf(batch) === 'done' || isOver()) return batch;
      } catch (error) {
        if (!isPatient || isOver()) throw error;
      }
      await this.finishOrTimeout(id, Math.max(Math.min(deadline - performance.now(), pollMs), 0));
    }
  }

  private async halt(graceMs: number): Promise<void> {
    if (this.patientWaits.size > 0)
      await Promise.race([Promise.allSettled(this.patientWaits), sleep(graceMs, undefined, { ref: false })]);
    this.hasHalted = true;
    await Promise.all([this.runner?.stop(), this.sender.stop()]);
  }

  private countArriving(lane: string, change: number): number {
    const count = (this.arriving.get(lane) ?? 0) + change;
    if (count > 0) this.arriving.set(lane, count);
    else this.arriving.delete(lane);
    return count;
  }

  private async requirePlaces(lane: string, wanted: number): Promise<void> {
    if (!this.options.promptQueue) return;
    const { length, workers } = this.options.promptQueue;
    const { queued, handedOut } = await this.store.call('backlog', lane);
    const waiting = queued + Math.max(handedOut - workers, 0);
    // Each passes through the queue, so even one of no length has a place.
    if (waiting + wanted > Math.max(length, 1)) throw new Overloaded('queue is full');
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
