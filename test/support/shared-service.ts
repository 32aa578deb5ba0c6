/**
 * Services that last for all the files of a test process, since a new one takes a second to start, and several to
 * start Python and Clang. A test must leave them idle, and their clients as they were.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { test } from 'vitest';
import { buildApp } from '../../src/http/app.js';
import { readSettings } from '../../src/http/settings.js';
import { checkedClient } from './openapi.js';
import { NO_LIMITS } from './service.js';

export const KEYED_SETTINGS = {
  ...NO_LIMITS,
  PADDOCK_API_KEYS: 'a,b,se/same',
  PADDOCK_CALLBACK_HOSTS: '127.0.0.1',
};

/** Gives a function for a file to call, as it would `useService`. */
function shared(environment) {
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  async function serve({}, use) {
    const dataDir = mkdtempSync(join(tmpdir(), 'paddock-test-'));
    const settings = readSettings({
      PADDOCK_WORKERS: '1',
      PADDOCK_DATA_DIR: dataDir,
      PADDOCK_SHUTDOWN_MS: '0',
      PADDOCK_RATE_LIMIT: '0',
      ...environment,
    });
    const app = await buildApp(settings, pino({ level: 'silent' }));
    const url = await app.listen({ host: '127.0.0.1', port: 0 });
    await use({ url, http: await checkedClient(url) });
    await app.close();
    rmSync(dataDir, { recursive: true, force: true });
  }
  const withService = test.extend({ opened: [serve, { scope: 'worker' }] });
  return () => {
    const service: any = {};
    withService.beforeAll(({ opened }) => void Object.assign(service, opened));
    return service;
  };
}

export const useSharedService = shared({ PADDOCK_CORS_ORIGINS: 'https://school.example' });

/** For the teaching languages only, so that it need not start the others too. */
export const useKeyedService = shared(KEYED_SETTINGS);
