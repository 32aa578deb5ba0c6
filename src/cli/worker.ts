import { newLogger } from '../http/log.js';
import { openServices } from '../http/services.js';
import { readSettings } from '../http/settings.js';
import { stopRequested } from './terminal.js';

export async function work(): Promise<void> {
  const settings = readSettings();
  if (!settings.redisUrl)
    throw new Error('PADDOCK_REDIS_URL must be set: a worker takes its batches from Redis');
  if (settings.batchConcurrency === 0)
    throw new Error('PADDOCK_BATCH_CONCURRENCY must not be 0 for a worker');
  const stopping = stopRequested();
  const log = newLogger(settings);
  const services = await openServices(settings, log);
  log.info({ workers: settings.workers }, 'worker ready');
  await stopping;
  log.info('shutting down');
  await services.close();
}
