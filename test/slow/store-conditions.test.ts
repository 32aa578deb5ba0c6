import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Connection } from '../../src/batches/sqlite/connection.js';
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
import { numbered, SLOW } from '../support/judging.js';
import { serve, startRedis } from '../support/processes.js';
import { expectProblem, metric, scratch, startService } from '../support/service.js';
import { watchWorkers } from '../support/workers.js';

const COUNT = 20;
const start = (settings) => startService({ PADDOCK_RATE_LIMIT: '0', ...settings });

/** Breaks the store in mid-batch, and mends it. */
async function expectToOutlast(service, { condition, cause, breakIt, mendIt }) {
  const { http } = service;
  const { location } = (await createBatch(http, numbered(COUNT, SLOW))).headers;
  await breakIt();
  await expectCondition(service, condition);
  expect((await http.get(location)).body.state).not.toBe('done');
  await mendIt();
  await expectOneResultEach(http, location, COUNT);
  await expectReady(http);
  expect(await metric(http, `paddock_store_unavailable{condition="${condition}"}`)).toBe(0);
  expect((await createBatch(http)).status).toBe(202);
  expect(complaints(service.output ?? service.logged.join(''))).toEqual([expect.stringMatching(cause)]);
}

describe('SQLite', () => {
  test('on a disk that fills', async (context) => {
    const disk = await smallDisk(context, 16);
    const service = await serve({ PADDOCK_DATA_DIR: disk.dir }, disk.prefix);
    await expectToOutlast(service, {
      condition: 'full',
      cause: 'disk is full',
      breakIt: disk.fill,
      mendIt: disk.empty,
    });

    expectProblem(await createBatch(service.http, numbered(12, ' '.repeat(MIB))), 503, 'no room');
    expect((await createBatch(service.http)).status).toBe(202);
  });

  test('starts on a full disk, and works once there is room', async (context) => {
    const disk = await smallDisk(context, 4);
    disk.fill();
    const service = await serve({ PADDOCK_DATA_DIR: disk.dir }, disk.prefix);
    await expectCondition(service, 'full');
    disk.empty();
    await expectReady(service.http);
    await expectOneResultEach(service.http, (await createBatch(service.http)).headers.location, 1);
  });

  test('whose write lock another connection holds', async () => {
    const folder = scratch();
    const service = await start({ PADDOCK_DATA_DIR: folder });
    const sql = new Connection(join(folder, 'paddock.sqlite'));
    onTestFinished(() => sql.close());
    const breakIt = () => sql.script('PRAGMA busy_timeout = 10000; BEGIN IMMEDIATE');
    await expectToOutlast(service, {
      condition: 'locked',
      cause: 'is locked',
      breakIt,
      mendIt: () => sql.script('COMMIT'),
    });
  });

  test('whose thread dies', async () => {
    const threads = watchWorkers();
    const { http } = await start({});
    const { location } = (await createBatch(http, numbered(COUNT, SLOW))).headers;
    await threads.at(-1).terminate();
    await expectOneResultEach(http, location, COUNT);
    await expectReady(http);
  });

  test('with a damaged page', async () => {
    const settings = { PADDOCK_DATA_DIR: scratch() };
    const file = join(settings.PADDOCK_DATA_DIR, 'paddock.sqlite');
    const first = await start({ ...settings, PADDOCK_BATCH_CONCURRENCY: '0' });
    const { location } = (await createBatch(first.http, numbered(3))).headers;
    await first.app.close();
    const sql = new Connection(file);
    const { rootpage } = sql.get<any>("SELECT rootpage FROM sqlite_schema WHERE name = 'leases'");
    sql.close();
    const whole = readFileSync(file);
    writeFileSync(file, Buffer.from(whole).fill(0xff, (rootpage - 1) * 4 * KIB, rootpage * 4 * KIB));

    const service = await start(settings);
    await expectCondition(service, 'damaged');
    writeFileSync(file, whole, { flag: 'r+' });
    await expectOneResultEach(service.http, location, 3);
    await expectReady(service.http);
    expect(complaints(service.logged.join(''))).toEqual([expect.stringContaining(file)]);
  });
});

describe('Redis', () => {
  test('at maxmemory', async (context) => {
    const redis = await startRedis(context);
    const limit = (bytes) => () => redis.call('CONFIG', 'SET', 'maxmemory', bytes);
    const service = await start({ PADDOCK_REDIS_URL: redis.url });
    await expectToOutlast(service, { condition: 'full', cause: 'OOM', breakIt: limit(1), mendIt: limit(0) });
  });

  test('that cannot save', async (context) => {
    const disk = await smallDisk(context, 1);
    const redis = await startRedis(context, { ...disk, options: ['--appendonly', 'no', '--save', '3600 1'] });
    const saveAfter = (change) => () => {
      change();
      return redis.call('BGSAVE');
    };
    const service = await start({ PADDOCK_REDIS_URL: redis.url });
    await expectToOutlast(service, {
      condition: 'full',
      cause: 'MISCONF',
      breakIt: saveAfter(disk.fill),
      mendIt: saveAfter(disk.empty),
    });
  });

  test('that lacks the database of the URL is refused at start, and never written to later', async (context) => {
    const redis = await startRedis(context);
    const settings = { PADDOCK_REDIS_URL: `${redis.url}/99`, PADDOCK_RATE_LIMIT: '100000' };
    await expect(start(settings)).rejects.toThrow(/^PADDOCK_REDIS_URL: .*out of range/);

    await redis.stop();
    const service = await start(settings);
    await redis.start();
    await expect.poll(() => redis.call('INFO', 'errorstats')).toMatch(/ERR:count=([4-9]|\d\d)/);
    await expectCondition(service, 'away');
    expect(await redis.call('DBSIZE')).toBe(0);
  });

  test('works for a user who has no dangerous commands, no channels and only our keys', async (context) => {
    const redis = await startRedis(context);
    await redis.call(
      'ACL',
      'SETUSER',
      'paddock',
      'on',
      '>word',
      '~paddock:*',
      'resetchannels',
      '+@all',
      '-@dangerous',
    );
    const { http } = await start({ PADDOCK_REDIS_URL: `${redis.url.replace('//', '//paddock:word@')}/2` });
    await expectOneResultEach(http, (await createBatch(http, numbered(3))).headers.location, 3);
  });

  test.for([1, 2, 3])('is used though the first link drops at its chunk %i', async (fatal, context) => {
    const link = await redisLink(await startRedis(context));
    let chunks = 0;
    link.fate = () => (++chunks === fatal ? 'before' : undefined);
    const { http } = await start({ PADDOCK_REDIS_URL: link.url });
    await expect.poll(async () => (await createBatch(http)).status).toBe(202);
  });

  test.for([
    ['half of it has been sent', /submission:3\b/, 'before'],
    ['it has been committed, unanswered', /\$36\r\n[\w-]{36}\r\n\$2\r\n15\r\n/, 'after'],
  ])('keeps nothing of a batch if the link drops when %s', async ([, pattern, fate]: any, context) => {
    const redis = await startRedis(context);
    const link = await redisLink(redis);
    const { http } = await start({ PADDOCK_REDIS_URL: link.url, PADDOCK_BATCH_CONCURRENCY: '0' });
    link.fate = (chunk) => pattern.test(chunk) && fate;
    expectProblem(await createBatch(http, numbered(6, ' '.repeat(200 * KIB))), 503, 'away');
    await expectReady(http);
    expect([
      await redis.call('KEYS', 'paddock:batch:*'),
      await redis.call('KEYS', 'paddock:draft:*'),
    ]).toEqual([[], []]);
    expect(await redis.call('GET', 'paddock:bytes')).toBe(fate === 'after' ? '0' : null);
  });
});
