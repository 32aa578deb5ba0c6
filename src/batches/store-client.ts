import { type Call, CalledThread } from './calls.js';
import type { Keeper, Retention } from './keeper.js';
import { type BatchStore, type Condition, type Log, type StoreFault, StoreUnavailable } from './store.js';

const PROBE_INTERVAL_MS = 1000;
const FAULTY_PROBE_INTERVAL_MS = 200;

/** Work that waits tries again more often than this, so a fault lasts for as long as any is stuck. */
const QUIET_MS = 750;

export interface StoreSettings {
  dataDir: string;
  redisUrl?: string | undefined;
  retention: Retention;
}

type StoreApi = Omit<BatchStore, keyof Keeper> & Pick<Keeper, keyof Keeper>;

function unavailable(condition: Condition): StoreUnavailable {
  return new StoreUnavailable(`The store of batches is unavailable: it is ${condition}`);
}

/** The store, which has a thread of its own, and whether it works. Any call may reject with `StoreUnavailable`. */
export class StoreClient {
  /** Undefined while the store works. */
  condition: Condition | undefined;
  /** When a call last failed, by `performance.now`. */
  failedAt = -Infinity;
  /** Its size at the last probe. */
  bytes = 0;
  private readonly thread: CalledThread<StoreApi>;
  /** The conditions of this outage. */
  private readonly logged = new Set<Condition>();
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  private constructor(
    { dataDir, redisUrl, retention }: StoreSettings,
    private readonly log: Log,
  ) {
    this.thread = new CalledThread('batches/store-thread.js', { dataDir, redisUrl, retention });
  }

  /** Opens even if the store does not work for now, and uses it once it does. */
  static async open(settings: StoreSettings, log: Log): Promise<StoreClient> {
    const client = new StoreClient(settings, log);
    await client.thread.call('open').catch(async (error: unknown) => {
      await client.close();
      throw error;
    });
    await client.watch();
    return client;
  }

  readonly call: Call<StoreApi> = async (method, ...args) => {
    if (this.isClosed) throw unavailable('away');
    try {
      return await this.thread.call(method, ...args);
    } catch (error) {
      const { condition = 'away', message } = error as Partial<StoreFault>;
      this.failedAt = performance.now();
      this.enter(condition, message);
      throw unavailable(condition);
    }
  };

  requireWorking(): void {
    if (this.condition) throw unavailable(this.condition);
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.thread.call('close').catch(() => undefined);
    await this.thread.stop();
  }

  private async watch(): Promise<void> {
    const probed = await this.call('probe').catch(() => undefined);
    if (this.isClosed) return;
    if (probed) {
      this.bytes = probed.bytes;
      if (!probed.hasRoom) this.enter('full', 'unfinished and recent batches fill PADDOCK_RETENTION_BYTES');
      else if (performance.now() - this.failedAt > QUIET_MS) this.recover();
    }
    const delay = this.condition ? FAULTY_PROBE_INTERVAL_MS : PROBE_INTERVAL_MS;
    this.timer = setTimeout(() => void this.watch(), delay);
  }

  private enter(condition: Condition, reason: string | undefined): void {
    if (this.isClosed || this.logged.has(condition)) return;
    this.condition = condition;
    this.logged.add(condition);
    this.log.error({ condition, reason }, 'the store is unavailable');
  }

  private recover(): void {
    if (this.condition) this.log.info({}, 'the store works again');
    this.condition = undefined;
    this.logged.clear();
  }
}
