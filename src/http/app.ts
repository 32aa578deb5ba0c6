import type { Logger } from 'pino';
import { newLogger } from './log.js';
import { openServices } from './services.js';
import type { Settings } from './settings.js';
import type { App } from './types.js';

/** The whole service, with its workers started and its store open. Closing it drains and releases them. */
export async function buildApp(settings: Settings, log: Logger = newLogger(settings)): Promise<App> {
  // The threads start while this one loads the web server, so nothing above may import Fastify or zod.
  const [services, { newServer }] = await Promise.all([openServices(settings, log), import('./server.js')]);
  return newServer(services).catch(async (error: unknown) => {
    await services.close();
    throw error;
  });
}
