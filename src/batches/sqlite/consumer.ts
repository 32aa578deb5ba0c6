import { type Consumer, type Delivery, type DeliveryHandler, LEASE_MS, type Log } from '../store.js';
import type { Connection } from './connection.js';

/** Also how soon it notices a lease that has run out, or work that another process has stored. */
const RENEWAL_INTERVAL_MS = LEASE_MS / 6;

export const BACK_OF_THE_ROUND = '(SELECT COALESCE(MAX(turn), 0) + 1 FROM batches WHERE turn IS NOT NULL)';

interface Lease extends Delivery {
  batch: number;
}

/** Hands out submissions under leases, so that those of a process that died are taken up again. */
export class SqliteConsumer implements Consumer {
  private readonly held = new Map<Lease, Promise<void>>();
  private readonly timer: NodeJS.Timeout;
  private isStopped = false;

  constructor(
    private readonly sql: Connection,
    private readonly concurrency: number,
    private readonly handler: DeliveryHandler,
    private readonly log: Log,
  ) {
    this.timer = setInterval(() => this.wake({ renew: true }), RENEWAL_INTERVAL_MS);
    this.wake();
  }

  wake({ renew } = { renew: false }): void {
    try {
      if (renew) for (const lease of this.held.keys()) this.extend(lease);
      while (!this.isStopped && this.held.size < this.concurrency) {
        const lease = this.sql.atomically(() => this.reclaim() ?? this.takeTurn());
        if (!lease) return;
        this.held.set(lease, this.deliver(lease));
      }
    } catch (error) {
      this.log.error({ err: error }, 'could not take work from the store');
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.held.values());
    clearInterval(this.timer);
  }

  private async deliver(lease: Lease): Promise<void> {
    try {
      if ((await this.handler(lease)) === 'returned') {
        const giveBack =
          'UPDATE leases SET deliveries = deliveries - 1, expires_at = 0 WHERE batch = ? AND position = ?';
        this.sql.run(giveBack, lease.batch, lease.index);
      }
    } catch (error) {
      this.log.error({ err: error }, 'a submission could not be judged, and will be tried again');
    }
    // Through the event loop, or a run of submissions that need no worker would shut requests out.
    await new Promise(setImmediate);
    this.held.delete(lease);
    this.wake();
  }

  private extend({ batch, index }: Lease): void {
    this.sql.run(
      'UPDATE leases SET expires_at = ? WHERE batch = ? AND position = ?',
      Date.now() + LEASE_MS,
      batch,
      index,
    );
  }

  private reclaim(): Lease | undefined {
    const lapsed = this.sql.all<Lease>(
      `SELECT batch, id AS batchId, position AS "index", deliveries + 1 AS count
       FROM leases CROSS JOIN batches ON key = batch WHERE expires_at < ?`,
      Date.now(),
    );
    // A lease of our own can lapse if the process was held up.
    const held = [...this.held.keys()];
    const lease = lapsed.find(
      ({ batch, index }) => !held.some((own) => own.batch === batch && own.index === index),
    );
    if (lease) this.hold(lease);
    return lease;
  }

  private takeTurn(): Lease | undefined {
    const lease = this.sql.get<Lease>(
      `UPDATE batches SET
         next_position = next_position + 1,
         turn = CASE WHEN next_position + 1 < total THEN ${BACK_OF_THE_ROUND} END,
         started_at = COALESCE(started_at, ?)
       WHERE key = (SELECT key FROM batches WHERE turn IS NOT NULL ORDER BY turn LIMIT 1)
       RETURNING key AS batch, id AS batchId, next_position - 1 AS "index", 1 AS count`,
      Date.now(),
    );
    if (lease) this.hold(lease);
    return lease;
  }

  private hold({ batch, index, count }: Lease): void {
    this.sql.run(
      'INSERT OR REPLACE INTO leases VALUES (?, ?, ?, ?)',
      batch,
      index,
      count,
      Date.now() + LEASE_MS,
    );
  }
}
