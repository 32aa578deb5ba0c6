import { Redis } from 'ioredis';
import { KIB } from '../../run/limits.js';
import { type Condition, StoreFault } from '../store.js';

const RECONNECT_DELAY_MS = 250;

/** A host that drops packets never refuses a connection, so only a timeout shows that it has gone. */
const CONNECT_TIMEOUT_MS = 3000;

/** A link is dead when nothing has come for this long, beyond the time that a slow one needs for what was sent. */
const MAX_SILENCE_MS = 4000;
const SLOWEST_BYTES_PER_MS = (100 * KIB) / 1000;
const SILENCE_CHECK_MS = 500;

/** By the first word of Redis's reply. */
const CONDITION_OF_REPLY: Partial<Record<string, Condition>> = {
  OOM: 'full',
  MISCONF: 'full',
  BUSY: 'locked',
  READONLY: 'locked',
  WRONGTYPE: 'damaged',
};

/** Redis refused the URL's database number. */
export function isWrongDatabase(error: Error | undefined): error is Error {
  return (
    (error as { command?: { name: string } } | undefined)?.command?.name === 'select' &&
    /^ERR/.test(error?.message ?? '')
  );
}

/** While Redis is away, commands fail at once. None is ever sent twice. */
export function connect(url: string, commandTimeout?: number): Redis {
  const redis = new Redis(url, {
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: () => RECONNECT_DELAY_MS,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    // It sends INFO, which many users may not.
    enableReadyCheck: false,
    disconnectTimeout: 0,
    commandTimeout,
  });
  redis.on('connect', () => {
    const { stream } = redis;
    const giveUp = (): unknown =>
      redis.status === 'connect' && stream.destroy(new Error('Redis does not answer'));
    setTimeout(giveUp, CONNECT_TIMEOUT_MS).unref();
  });
  redis.on('error', (error: Error & { command?: { name: string } }) => {
    // The driver would carry on in database 0.
    if (error.command?.name === 'select') redis.stream.destroy();
  });
  return redis;
}

/** Resolves when the first attempt to connect has ended, either way. */
export function firstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    if (redis.status === 'ready') return resolve();
    redis.once('ready', resolve).once('close', resolve);
    setTimeout(resolve, CONNECT_TIMEOUT_MS).unref();
  });
}

/** A connection whose commands may take any time while data moves, and whose failures name their cause. */
export class Link {
  readonly redis: Redis;
  /** Why the connection was lost, or could not be made. */
  lastError: Error | undefined;
  private pending = 0;
  private pendingBytes = 0;
  private heard = { at: 0, bytes: 0 };
  private readonly timer = setInterval(() => this.checkSilence(), SILENCE_CHECK_MS).unref();

  constructor(url: string) {
    this.redis = connect(url);
    this.redis.on('error', (error: Error) => (this.lastError = error));
  }

  async run<Result>(work: (redis: Redis) => Promise<Result>, sentBytes = 0): Promise<Result> {
    if (this.pending++ === 0) this.heard.at = performance.now();
    this.pendingBytes += sentBytes;
    try {
      const result = await work(this.redis);
      this.lastError = undefined;
      return result;
    } catch (error) {
      throw this.faultOf(error as Error);
    } finally {
      this.pending--;
      this.pendingBytes -= sentBytes;
      this.heard.at = performance.now();
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.redis.disconnect();
  }

  private faultOf({ name, message }: Error): StoreFault {
    if (name !== 'ReplyError')
      return new StoreFault('away', `Redis: ${this.lastError?.message ?? 'the connection was lost'}`);
    // Redis 6 words the errors of scripts with a preamble.
    const words = message.match(/\b[A-Z]{3,}\b/g) ?? [];
    const condition = words.map((word) => CONDITION_OF_REPLY[word]).find(Boolean);
    return new StoreFault(condition ?? 'away', `Redis: ${message}`);
  }

  private checkSilence(): void {
    if (this.pending === 0 || this.redis.status !== 'ready') return;
    const { stream } = this.redis;
    const now = performance.now();
    if (stream.bytesRead !== this.heard.bytes) this.heard = { at: now, bytes: stream.bytesRead };
    if (now - this.heard.at > MAX_SILENCE_MS + this.pendingBytes / SLOWEST_BYTES_PER_MS)
      stream.destroy(new Error('it stopped answering'));
  }
}
