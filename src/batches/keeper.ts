import { fullLanes, isPrompt } from './lanes.js';
import { bytesOf, trimmed } from './packing.js';
import { type SlicedSpec, sliceSpec } from './spec-slices.js';
import type { BatchStore, Creation, Delivery, NamedJudgement, Recording } from './store.js';

const EXPIRY_INTERVAL_MS = 30_000;

/** However full the store, a finished batch stays this long, so that its caller can fetch it. */
const SPARED_MS = 5 * 60_000;

/** A store with less room than this can take no batch at all. */
const SMALLEST_BATCH_BYTES = 700;

export interface Retention {
  maxAgeMs: number;
  maxBytes: number;
}

export interface Appetite {
  /** The lane of each submission in hand. */
  inHand: string[];
  concurrency: number;
  takesLapsed: boolean;
}

/** What the store's thread does over either store: keeping it within its size, and the heavy work on JSON. */
export class Keeper {
  private expiredAt = -Infinity;

  constructor(
    private readonly store: BatchStore,
    private readonly retention: Retention,
  ) {}

  /** Old batches are removed here too, since it is called often. */
  async probe(): Promise<{ bytes: number; hasRoom: boolean }> {
    // Even if the probe fails: removing batches is how a full store mends itself.
    const probed = await Promise.allSettled([this.store.probe(), this.expireIfDue()]);
    for (const outcome of probed) if (outcome.status === 'rejected') throw outcome.reason;
    const bytes = await this.makeRoom(SMALLEST_BATCH_BYTES);
    return { bytes, hasRoom: bytes + SMALLEST_BATCH_BYTES <= this.retention.maxBytes };
  }

  async create(creation: Creation): Promise<string[] | undefined> {
    const { maxBytes } = this.retention;
    const bytes = bytesOf(...creation.batches);
    return (await this.makeRoom(bytes)) + bytes > maxBytes
      ? undefined
      : this.store.create(creation, maxBytes);
  }

  async spec(id: string): Promise<SlicedSpec | undefined> {
    const json = await this.store.spec(id);
    return json === undefined ? undefined : sliceSpec(json);
  }

  /** As many submissions as there are places for. */
  async claim({ inHand, concurrency, takesLapsed }: Appetite): Promise<Delivery[]> {
    const deliveries: Delivery[] = [];
    try {
      for (;;) {
        const skippedLanes = fullLanes([...inHand, ...deliveries.map(({ lane }) => lane)], concurrency);
        const delivery = skippedLanes !== 'all' && (await this.store.claim({ skippedLanes, takesLapsed }));
        if (!delivery) return deliveries;
        deliveries.push(delivery);
      }
    } catch (error) {
      if (deliveries.length === 0) throw error;
      return deliveries;
    }
  }

  /** With no room, a batch's result is trimmed. A Judge0 result needs its output for its status, so it waits. */
  async record(lease: Pick<Delivery, 'batchId' | 'index' | 'lane'>, json: string): Promise<Recording> {
    const { store } = this;
    const { maxBytes } = this.retention;
    const recording = await store.record(lease, json, maxBytes);
    if (recording !== 'no room') return recording;

    const bytes = Buffer.byteLength(json);
    const storedBytes = await this.makeRoom(bytes);
    if (isPrompt(lease.lane)) {
      // One may go past the size. The rest wait for room, unless there is nothing that could ever expire.
      const { hasFinishedBatches } = await store.usage();
      return store.record(lease, json, hasFinishedBatches ? maxBytes + bytes : Number.MAX_SAFE_INTEGER);
    }
    const retried = storedBytes + bytes <= maxBytes ? await store.record(lease, json, maxBytes) : recording;
    if (retried !== 'no room') return retried;
    return store.record(
      lease,
      JSON.stringify(trimmed(JSON.parse(json) as NamedJudgement)),
      Number.MAX_SAFE_INTEGER,
    );
  }

  /** Gives the store's size afterwards. Nothing goes for the sake of what could never fit. */
  private async makeRoom(bytes: number): Promise<number> {
    const most = this.retention.maxBytes - bytes;
    const usage = await this.store.usage();
    if (usage.bytes <= most || most < 0) return usage.bytes;
    await this.expire(most);
    return (await this.store.usage()).bytes;
  }

  private async expireIfDue(): Promise<void> {
    if (performance.now() - this.expiredAt < EXPIRY_INTERVAL_MS) return;
    this.expiredAt = performance.now();
    await this.expire(this.retention.maxBytes);
  }

  private expire(maxBytes: number): Promise<void> {
    const now = Date.now();
    const finishedBefore = now - this.retention.maxAgeMs;
    return this.store.expire({ finishedBefore, maxBytes, sparingFrom: now - SPARED_MS });
  }
}
