/** The entry of the thread that holds the store. */
import { workerData } from 'node:worker_threads';
import { answerCalls } from './calls.js';
import { Keeper } from './keeper.js';
import type { StoreSettings } from './store-client.js';

const { redisUrl, dataDir, retention } = workerData as StoreSettings;

// Each store's driver is loaded only if it is used, which keeps starting quick.
const store = redisUrl
  ? new (await import('./redis/store.js')).RedisStore(redisUrl)
  : new (await import('./sqlite/store.js')).SqliteStore(dataDir);

answerCalls(new Keeper(store, retention), store);
