import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { LEASE_MS } from '../../src/batches/store.js';
import { KIB, MIB } from '../../src/run/limits.js';
import {
  complaints,
  createBatch,
  expectCondition,
  expectOneResultEach,
  expectReady,
  redisLink,
  smallDisk,
} from '../support/faults.js';
import { ENDLESS, numbered, SLOW } from '../support/judging.js';
import { serve, startRedis } from '../support/processes.js';
import { FOREVER, metric, NO_LIMITS } from '../support/service.js';

test('a disk that is full for 45 s in mid-batch costs no submission its grade', async (context) => {
  const disk = await smallDisk(context, 16);
  const service = await serve({ PADDOCK_DATA_DIR: disk.dir }, disk.prefix);
  const { location } = (await createBatch(service.http, numbered(40, SLOW))).headers;
  disk.fill();
  await sleep(45_000);
  await expectCondition(service, 'full');
  disk.empty();
  await expectOneResultEach(service.http, location, 40);
  expect(complaints(service.output)).toHaveLength(1);
});

test('a 40 MB batch is stored and judged over a slow link to Redis', async (context) => {
  const link = await redisLink(await startRedis(context), { bytesPerSecond: 4 * MIB });
  const service = await serve({ PADDOCK_REDIS_URL: link.url });
  const { headers } = await createBatch(service.http, numbered(80, ' '.repeat(500 * KIB))).expect(202);
  await expectOneResultEach(service.http, headers.location, 80);
  expect(complaints(service.output)).toEqual([]);
});

describe('an outage that outlasts a lease is no delivery of the submission in hand', () => {
  test.for([
    ['stopped', (redis) => redis.stop(), (redis) => redis.start()],
    ['frozen', (redis) => redis.signal('SIGSTOP'), (redis) => redis.signal('SIGCONT')],
  ])('Redis is %s', async ([, breakIt, mendIt]: any, context) => {
    const redis = await startRedis(context, { options: ['--appendfsync', 'always'] });
    const settings = { ...NO_LIMITS, PADDOCK_REDIS_URL: redis.url };
    const services = [await serve(settings), await serve(settings)];
    const { id } = (await createBatch(services[0].http, numbered(1, ENDLESS), { limits: FOREVER })).body;
    const deliveries = () => redis.call('HGET', `paddock:batch:${id}`, 'deliveries:0');
    await expect.poll(deliveries).toBe('1');

    await breakIt(redis);
    await sleep(LEASE_MS + 1000);
    for (const service of services) await expectCondition(service, 'away');
    await mendIt(redis);
    for (const { http } of services) await expectReady(http);
    await sleep(LEASE_MS);
    const busy = await Promise.all(services.map(({ http }) => metric(http, 'paddock_workers_busy')));
    expect([await deliveries(), busy.toSorted()]).toEqual(['1', [0, 1]]);
    for (const { output } of services) expect(complaints(output)).toHaveLength(1);
  });
});
