/**
 * Services that last for all the files of a test process, since a new one takes a second to start, and several to
 * start Python and Clang. A test must leave them idle, and their clients as they were.
 */
import { test } from 'vitest';
import { NO_LIMITS, openService } from './service.js';

export const KEYED_SETTINGS = {
  ...NO_LIMITS,
  PADDOCK_API_KEYS: 'a,b,se/same',
  PADDOCK_CALLBACK_HOSTS: '127.0.0.1',
};

/** Gives a function for a file to call, as it would `useService`. */
function shared(environment) {
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  async function serve({}, use) {
    const service = await openService({ PADDOCK_RATE_LIMIT: '0', ...environment });
    await use({ url: service.url, http: service.http });
    await service.close();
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
