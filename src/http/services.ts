import { type Logger, pino } from 'pino';
import { Batches } from '../batches/batches.js';
import type { CallbackMessage } from '../batches/callbacks.js';
import type { Batch, BatchStore } from '../batches/store.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { judge0Callback } from './judge0/presentation.js';
import { batchCallback } from './schemas/batches.js';
import type { Settings } from './settings.js';

/** What the routes call, and all that a process without routes needs. */
export interface Services {
  settings: Settings;
  log: Logger;
  sandbox: Sandbox;
  batches: Batches;
  close(): Promise<void>;
}

export function newLogger({ logLevel }: Settings): Logger {
  return pino({ level: logLevel }, pino.destination({ sync: false }));
}

/** Each store's driver is loaded only if it is used, which keeps starting quick. */
async function openStore({ redisUrl, dataDir }: Settings, log: Logger): Promise<BatchStore> {
  if (redisUrl) return (await import('../batches/redis/store.js')).RedisStore.open(redisUrl, log);
  return new (await import('../batches/sqlite/store.js')).SqliteStore(dataDir, log);
}

export async function openServices(
  settings: Settings,
  log: Logger,
  { express } = { express: true },
): Promise<Services> {
  const { workers, engine, queueLength, queueBytes, maxLimits, offer } = settings;
  const sandbox = new Sandbox({
    workers,
    engine,
    queueLength,
    queueBytes,
    express,
    offer,
    maxMemoryBytes: maxLimits.memoryBytes,
  });
  sandbox.on('restart', (reason) => log.warn({ reason }, 'replacing a worker'));
  const [store] = await Promise.all([openStore(settings, log), sandbox.ready()]).catch(
    async (error: unknown) => {
      await sandbox.close();
      throw error;
    },
  );

  const compose = async (batch: Batch): Promise<CallbackMessage> =>
    batch.kind === 'judge0' ? judge0Callback(batches, batch) : batchCallback(batch);
  const batches: Batches = new Batches({
    store,
    sandbox,
    log,
    concurrency: settings.batchConcurrency,
    retention: settings.retention,
    callbacks: { hosts: settings.callbackHosts, secret: settings.callbackSecret, compose },
  });
  const close = async (): Promise<void> => {
    await batches.close();
    await sandbox.close();
  };
  return { settings, log, sandbox, batches, close };
}
