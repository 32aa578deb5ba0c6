/** On Redis, what test/batches/api.test.ts asks of SQLite. */
import { expect, test } from 'vitest';
import { testBatchRoutes } from '../batches/routes.js';
import { testStoreSize } from '../batches/size.js';
import { serve, STORES } from '../support/processes.js';
import { startService } from '../support/service.js';
import { KEYED_SETTINGS } from '../support/shared-service.js';

testBatchRoutes(async (context) =>
  startService({ ...KEYED_SETTINGS, ...(await STORES.Redis(context)), PADDOCK_RATE_LIMIT: '0' }),
);

testStoreSize(STORES.Redis);

test('processes share rate limits', async (context) => {
  const settings = { ...(await STORES.Redis(context)), PADDOCK_RATE_LIMIT: '2' };
  const [first, second] = [await serve(settings), await serve(settings)];
  const statuses = [];
  for (const { http } of [first, second, first, second])
    statuses.push((await http.get('/v1/languages')).status);
  expect(statuses).toEqual([200, 200, 429, 429]);
});
