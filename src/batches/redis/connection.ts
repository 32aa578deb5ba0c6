import { Redis } from 'ioredis';
import type { Log } from '../store.js';

const RECONNECT_DELAY_MS = 250;

/** A host that drops packets never refuses a connection, so only a timeout shows that it has gone. */
const CONNECT_TIMEOUT_MS = 3000;

function connect(url: string, log: Log, patience: object): Redis {
  const redis = new Redis(url, {
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: () => RECONNECT_DELAY_MS,
    ...patience,
  });
  let isKnownDown = false;
  redis.on('ready', () => (isKnownDown = false));
  redis.on('error', (error: Error) => {
    if (!isKnownDown) log.warn({ reason: error.message }, 'Redis is unreachable');
    isKnownDown = true;
  });
  return redis;
}

/** For requests: while Redis is away, commands fail at once. */
export function connectImpatiently(url: string, log: Log, timeoutMs: number): Redis {
  return connect(url, log, { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: timeoutMs });
}

/** For background work: while Redis is away, commands wait for it. */
export function connectPatiently(url: string, log: Log): Redis {
  return connect(url, log, { maxRetriesPerRequest: null });
}

/** Resolves when the first attempt to connect has ended, either way. */
export function firstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    if (redis.status === 'ready') return resolve();
    redis.once('ready', resolve).once('close', resolve);
    setTimeout(resolve, CONNECT_TIMEOUT_MS).unref();
  });
}
