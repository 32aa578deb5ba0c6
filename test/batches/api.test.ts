import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { whyRefused } from '../../src/batches/callback-hosts.js';
import { receiver, STORES } from '../support/processes.js';
import { startService } from '../support/service.js';
import { useKeyedService } from '../support/shared-service.js';
import { finished, testBatchRoutes } from './routes.js';
import { testStoreSize } from './size.js';

const keyed = useKeyedService();

// test/slow/redis-batches.test.ts has the same on Redis.
describe('on SQLite', () => {
  testBatchRoutes(() => keyed);
  testStoreSize(STORES.SQLite);
});

test("the service's own secret signs callbacks, and is not given out", async () => {
  const hook = await receiver();
  const { http } = await startService({
    PADDOCK_CALLBACK_HOSTS: '127.0.0.1',
    PADDOCK_CALLBACK_SECRET: 'ours',
  });
  expect(await finished(http, { callbackUrl: hook.url })).not.toHaveProperty('callbackSecret');
  await expect.poll(() => hook.requests.length).toBe(1);
  const [{ headers, body }] = hook.requests;
  expect(headers['x-paddock-signature']).toBe(
    `sha256=${createHmac('sha256', 'ours').update(`${headers['x-paddock-timestamp']}.${body}`).digest('hex')}`,
  );
});

// Only the rule is asked: nothing is sent to any of these.
test.each([
  ['https://School.example/a', ['school.example'], undefined],
  ['https://school.example/', ['school.example:443'], undefined],
  ['http://school.example/', ['school.example:443'], 'is not in'],
  ['https://school.example.other.example/', ['school.example'], 'is not in'],
  ['https://school.example@other.example/', ['school.example'], 'user name'],
  ['http://school.example:10080/', ['school.example'], 'with its port'],
  ['http://school.example:10080/', ['school.example:10080'], undefined],
  ['ftp://school.example/', ['school.example'], 'http or https'],
  ['https://school.example/', [], 'turned off'],
])('the allow-list on %s with %j', (url, hosts, objection) => {
  expect(whyRefused(url, hosts)).toEqual(objection && expect.stringContaining(objection));
});
