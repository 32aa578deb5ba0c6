import { setTimeout as sleep } from 'node:timers/promises';
import type { StoreClient } from './store-client.js';
import { type Delivery, LEASE_MS, type Log } from './store.js';

const RENEWAL_INTERVAL_MS = LEASE_MS / 6;

/**
 * Leases run out during an outage though their holders live. So none is taken until the store has worked for
 * this long, in which its holder renews it.
 */
const GRACE_MS = LEASE_MS / 2;

const RETRY_MS = 250;

/** Gives `returned` if it is stopping and has not done the work. */
export type DeliveryHandler = (delivery: Delivery) => Promise<'done' | 'returned'>;

export interface ConsumerOptions {
  store: StoreClient;
  concurrency: number;
  log: Log;
}

/** The store has reported its own failure, and whatever failed is tried again. */
function ignore(): void {}

/** Takes submissions under leases, so that those of a process that died are taken up again. */
export class Consumer {
  private readonly held = new Map<Delivery, Promise<void>>();
  private readonly timer = setInterval(() => void this.renew().catch(ignore), RENEWAL_INTERVAL_MS);
  private claiming: Promise<void> | undefined;
  private mayHaveWork = false;
  private renewedAt = performance.now();
  /** A renewal that comes late shows that this process or the store was held up, though nothing failed. */
  private steadySince = performance.now();
  private isStopped = false;

  constructor(
    private readonly options: ConsumerOptions,
    private readonly handler: DeliveryHandler,
  ) {
    void this.watch();
  }

  wake(): void {
    this.mayHaveWork = true;
    if (this.claiming || this.isStopped) return;
    this.mayHaveWork = false;
    this.claiming = this.claim().finally(() => {
      this.claiming = undefined;
      if (this.mayHaveWork) this.wake();
    });
  }

  /** Takes no more deliveries, and resolves when those in hand have been settled. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.claiming;
    await Promise.all(this.held.values());
    clearInterval(this.timer);
  }

  private async watch(): Promise<void> {
    while (!this.isStopped) {
      this.wake();
      await this.options.store.call('awaitWork').catch(() => sleep(RETRY_MS, undefined, { ref: false }));
    }
  }

  private async claim(): Promise<void> {
    const { store, concurrency } = this.options;
    const now = performance.now();
    const takesLapsed =
      now - Math.max(this.steadySince, store.failedAt) > GRACE_MS && now - this.renewedAt < GRACE_MS;
    const inHand = [...this.held.keys()].map(({ lane }) => lane);
    try {
      const deliveries = await store.call('claim', { inHand, concurrency, takesLapsed });
      for (const delivery of deliveries) this.held.set(delivery, this.deliver(delivery));
    } catch {
      this.mayHaveWork = true;
      await sleep(RETRY_MS);
    }
  }

  private async deliver(delivery: Delivery): Promise<void> {
    const { store, log } = this.options;
    const { batchId, index, count } = delivery;
    const release = (counted: number): Promise<void> =>
      store.call('release', { batchId, index }, counted).catch(ignore);
    try {
      if ((await this.handler(delivery)) === 'returned') await release(count - 1);
    } catch (error) {
      log.error({ err: error }, 'a submission could not be judged, and will be tried again');
      await sleep(RETRY_MS * count);
      await release(count);
    }
    this.held.delete(delivery);
    this.wake();
  }

  private async renew(): Promise<void> {
    const leases = [...this.held.keys()].map(({ batchId, index }) => ({ batchId, index }));
    await this.options.store.call('renew', leases);
    const now = performance.now();
    if (now - this.renewedAt > GRACE_MS) this.steadySince = now;
    this.renewedAt = now;
  }
}
