import type { Logger } from 'pino';
import { Batches } from '../batches/batches.js';
import { StoreClient } from '../batches/store-client.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { Places } from './live/places.js';
import type { Settings } from './settings.js';

/** What the routes call, and all that a process without routes needs. */
export interface Services {
  settings: Settings;
  log: Logger;
  sandbox: Sandbox;
  store: StoreClient;
  batches: Batches;
  livePlaces: Places;
  close(): Promise<void>;
}

export async function openServices(settings: Settings, log: Logger): Promise<Services> {
  if (!('WebAssembly' in globalThis))
    throw new Error(
      'Node has --jitless, under which programs cannot keep to their time limits; see NODE_OPTIONS',
    );
  const { workers, engine, queueLength, queueBytes, maxLimits, offer } = settings;
  const sandbox = new Sandbox({
    workers,
    engine,
    queueLength,
    queueBytes,
    offer,
    maxMemoryBytes: maxLimits.memoryBytes,
  });
  sandbox.on('restart', (reason) => log.warn({ reason }, 'replacing a worker'));
  const opening = StoreClient.open(settings, log);
  // Loaded while the threads start, since it brings zod with it.
  const loading = import('./callback-messages.js');
  const [store, { callbackMessage }] = await Promise.all([opening, loading, sandbox.ready()]).catch(
    async (error: unknown) => {
      await Promise.allSettled([sandbox.close(), opening.then((opened) => opened.close())]);
      throw error;
    },
  );

  const batches: Batches = new Batches({
    store,
    sandbox,
    log,
    concurrency: settings.batchConcurrency,
    promptQueue: { length: queueLength, workers },
    callbacks: {
      hosts: settings.callbackHosts,
      secret: settings.callbackSecret,
      compose: (batch) => callbackMessage(batches, batch),
    },
  });
  const close = async (): Promise<void> => {
    await batches.close();
    await sandbox.close();
  };
  return { settings, log, sandbox, store, batches, livePlaces: new Places(settings.live), close };
}
