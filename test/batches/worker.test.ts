import { expect, test } from 'vitest';
import { createBatch, expectOneResultEach } from '../support/faults.js';
import { numbered } from '../support/judging.js';
import { background, PADDOCK, STORES } from '../support/processes.js';
import { startService } from '../support/service.js';

test('paddock worker judges what a service has stored in Redis, and stops cleanly', async (context) => {
  const settings = await STORES.Redis(context);
  const { http } = await startService({ ...settings, PADDOCK_BATCH_CONCURRENCY: '0' });
  const { location } = (await createBatch(http, numbered(3))).headers;
  const worker = background(process.execPath, [PADDOCK, 'worker'], {
    env: { ...settings, PADDOCK_WORKERS: '1' },
  });
  await expectOneResultEach(http, location, 3);
  expect(await worker.stop('SIGTERM')).toBe(0);
});
