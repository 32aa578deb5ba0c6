import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Batches } from '../../src/batches/batches.js';
import { MAX_CALLBACK_ATTEMPTS } from '../../src/batches/callbacks.js';
import { RedisStore } from '../../src/batches/redis/store.js';
import { MAX_DELIVERIES, MAX_THREAD_DEATHS } from '../../src/batches/runner.js';
import { Connection } from '../../src/batches/sqlite/connection.js';
import { SqliteStore } from '../../src/batches/sqlite/store.js';
import { StoreUnavailable } from '../../src/batches/store.js';
import { summarize } from '../../src/judge/scoring.js';
import { WorkerFailure } from '../../src/sandbox/errors.js';
import { numbered, rubric } from '../support/judging.js';
import { receiver, startRedis } from '../support/processes.js';
import { scratch } from '../support/service.js';

const log = { warn() {}, error() {} };

const OPENERS = {
  SQLite: async () => new SqliteStore(scratch(), log),
  Redis: async (context) => RedisStore.open((await startRedis(context)).url, log),
};

function newBatch(total, overrides = {}): any {
  const submissions = Array.from({ length: total }, (_, index) => `"submission ${index}"`);
  const header = { id: randomUUID(), owner: 'me', kind: 'batch', fingerprint: '', total, createdAt: 1 };
  return { ...header, spec: '{}', submissions, bytes: 100, ...overrides };
}

describe.each(Object.entries(OPENERS))('%s', (_, openStore) => {
  async function open(context) {
    const store = await openStore(context);
    onTestFinished(() => store.close());
    return store;
  }

  function consume(store, handler) {
    const consumer = store.consume(1, handler);
    onTestFinished(() => consumer.stop());
    return consumer;
  }

  test('keeps a batch, and the first result of each submission', async (context) => {
    const store = await open(context);
    const id = await store.create(newBatch(3));
    expect([await store.spec(id), await store.submission(id, 2), await store.submission(id, 3)]).toEqual([
      '{}',
      '"submission 2"',
      undefined,
    ]);

    const finishes = [];
    for (const [index, result] of [
      [2, 'c'],
      [2, 'again'],
      [0, 'é'],
    ] as any)
      finishes.push(await store.record(id, index, result));
    expect(await store.results(id, 0, 3)).toEqual(['é', 'c']);
    expect(await store.find(id)).toMatchObject({
      owner: 'me',
      total: 3,
      completed: 2,
      finishedAt: undefined,
    });

    finishes.push(await store.record(id, 1, 'b'), await store.record(id, 1, 'again'));
    expect(finishes).toEqual([false, false, false, true, false]);
    expect(await store.results(id, 1, 1)).toEqual(['b']);
    expect(await store.storedBytes()).toBe(104);
  });

  test('forgets a batch wholly, with its idempotency key, and takes no late result', async (context) => {
    const store = await open(context);
    const [id, repeat] = await Promise.all(
      [1, 2].map(() => store.create(newBatch(1, { idempotencyKey: 'k' }))),
    );
    expect([repeat, await store.idOfKey('k')]).toEqual([id, id]);
    await store.remove(id);
    expect(await store.record(id, 0, 'late')).toBe(false);
    expect([
      await store.find(id),
      await store.spec(id),
      await store.idOfKey('k'),
      await store.storedBytes(),
    ]).toEqual([undefined, undefined, undefined, 0]);
  });

  test('lets batches take turns, and hands out each submission once', async (context) => {
    const store = await open(context);
    const ids = [await store.create(newBatch(40)), await store.create(newBatch(8))];
    const order = [];
    consume(store, async ({ batchId, index }) => {
      order.push(ids.indexOf(batchId));
      await store.record(batchId, index, '{}');
      return 'done';
    });
    await expect.poll(async () => (await store.find(ids[0])).completed).toBe(40);
    expect(order).toHaveLength(48);
    expect(order.lastIndexOf(1)).toBeLessThan(16);
  });

  test('counts a failed delivery, but not one that was handed back', async (context) => {
    const store = await open(context);
    const id = await store.create(newBatch(1));
    const counts = [];
    consume(store, async ({ count }) => {
      if (counts.push(count) === 1) return 'returned';
      if (counts.length === 2) throw new Error('failed');
      await store.record(id, 0, '{}');
      return 'done';
    });
    await expect.poll(() => counts).toEqual([1, 1, 2]);
  });

  test('expires finished batches by age, then the oldest by size, and never unfinished ones', async (context) => {
    const store = await open(context);
    const ids = [await store.create(newBatch(1))];
    for (let count = 0; count < 3; count++) {
      ids.push(await store.create(newBatch(1)));
      await store.record(ids.at(-1), 0, '');
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    const kept = async () => (await Promise.all(ids.map((id) => store.find(id)))).map(Boolean);
    const finishedAt = async (index) => (await store.find(ids[index])).finishedAt;

    expect(
      await store.expire({ finishedBefore: await finishedAt(2), maxBytes: 1000, sparingFrom: Date.now() }),
    ).toBe(300);
    await store.expire({ finishedBefore: 0, maxBytes: 0, sparingFrom: await finishedAt(2) });
    expect(await kept()).toEqual([true, false, true, true]);
    await store.expire({ finishedBefore: 0, maxBytes: 200, sparingFrom: Date.now() });
    expect(await kept()).toEqual([true, false, false, true]);
    expect(await store.expire({ finishedBefore: Date.now(), maxBytes: 0, sparingFrom: Date.now() })).toBe(
      100,
    );
  });

  describe('under the service', () => {
    const caller = { owner: '', kind: 'batch' } as const;
    const request = (count) => ({
      spec: { rubric: rubric([{ expected: '' }]) },
      submissions: numbered(count),
    });
    const accept = (_, given) => summarize(given, [{ name: 'test 1', verdict: 'accepted', points: 1 }]);

    function service(store, { judge = accept, maxBytes = 1e9, hosts = [] }: any = {}) {
      const callbacks = {
        hosts,
        secret: 's',
        firstRetryMs: 1,
        compose: async () => ({ method: 'POST' as const, body: {} }),
      };
      const sandbox = { judge: async (submission, given) => judge(submission, given) };
      const batches = new Batches({
        store,
        sandbox,
        concurrency: 2,
        retention: { maxAgeMs: 1e9, maxBytes },
        callbacks,
        log,
      });
      onTestFinished(() => batches.stop());
      return batches;
    }

    async function resultsOf(batches, count) {
      const { id } = await batches.create(caller, request(count));
      const batch = await batches.waitFor(caller, id, 60_000, new AbortController().signal);
      const results = [];
      for await (const json of batches.results(batch, 0, count)) results.push(JSON.parse(json));
      return results.map(({ verdict, score }) => [verdict, score]);
    }

    test('a submission that keeps killing its worker ends as judge_error, alone', async (context) => {
      const deaths = { s0: 0, s1: 0, s2: 0 };
      const judge = (submission, given) => {
        const allowed = { s0: 0, s1: Infinity, s2: MAX_THREAD_DEATHS - 1 }[submission.id];
        if (deaths[submission.id] >= allowed) return accept(submission, given);
        deaths[submission.id]++;
        throw new WorkerFailure();
      };
      expect(await resultsOf(service(await open(context), { judge }), 3)).toEqual([
        ['accepted', 1],
        ['judge_error', null],
        ['accepted', 1],
      ]);
      expect(deaths.s1).toBe(MAX_THREAD_DEATHS);
    });

    test('so does one that keeps taking its whole process down', async (context) => {
      let tries = 0;
      const judge = () => {
        throw new Error(`try ${++tries}`);
      };
      expect(await resultsOf(service(await open(context), { judge }), 1)).toEqual([['judge_error', null]]);
      expect(tries).toBe(MAX_DELIVERIES);
    });

    test('a full store refuses new batches rather than drop recent ones', async (context) => {
      const batches = service(await open(context), { maxBytes: 2000 });
      await resultsOf(batches, 10);
      await expect(batches.create(caller, request(10))).rejects.toThrow(StoreUnavailable);
    });

    test('a callback that never gets through ends as failed', async (context) => {
      const hook = await receiver((response) => response.writeHead(500).end());
      const batches = service(await open(context), { hosts: [hook.host] });
      const { id } = await batches.create(caller, { ...request(1), callbackUrl: hook.url });
      await expect
        .poll(async () => (await batches.find(caller, id)).callback)
        .toEqual({ url: hook.url, state: 'failed', attempts: MAX_CALLBACK_ATTEMPTS, lastError: 'HTTP 500' });
      expect(hook.requests).toHaveLength(MAX_CALLBACK_ATTEMPTS);
    });
  });
});

describe('a store written by a newer release is refused', () => {
  test('SQLite', async () => {
    const folder = scratch();
    const sql = new Connection(folder);
    expect(sql.get('PRAGMA user_version')).toEqual({ user_version: 1 });
    sql.script('PRAGMA user_version = 2');
    sql.close();
    expect(() => new SqliteStore(folder, log)).toThrow('it has format 2');
  });

  test('Redis', async (context) => {
    const { url } = await startRedis(context);
    const store = await RedisStore.open(url, log);
    await store.create(newBatch(1));
    await store.close();
    const redis = new Redis(url);
    expect(await redis.getset('paddock:format', 2)).toBe('1');
    redis.disconnect();
    await expect(RedisStore.open(url, log)).rejects.toThrow('has format 2');
  });
});
