import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RedisStore } from '../../src/batches/redis/store.js';
import { SqliteStore } from '../../src/batches/sqlite/store.js';
import { STORES } from '../support/processes.js';

const ROOMY = 1e9;
const ANY = { skippedLanes: [], takesLapsed: true };

/** It counts for 100 bytes, and its reserve. */
function newBatch(total, { lane = 'batch:me', reservedBytes = 0 } = {}): any {
  const json = new Uint8Array(100);
  json.set(Buffer.from(`{}${Array.from({ length: total }, (_, index) => index % 10).join('')}`));
  const ends = Uint32Array.from({ length: total + 1 }, (_, index) => index + 2);
  const header = { id: randomUUID(), owner: 'me', kind: 'batch', fingerprint: '', total, createdAt: 1 };
  return { header, lane, contents: { json, ends, reservedBytes } };
}

describe.each(Object.entries(STORES))('%s', (_, newSettings) => {
  async function open(context) {
    const { PADDOCK_REDIS_URL: url, PADDOCK_DATA_DIR: folder }: any = await newSettings(context);
    const store = url ? new RedisStore(url) : new SqliteStore(folder);
    onTestFinished(() => store.close());
    await store.open();
    const create = async (batch, idempotencyKey?) =>
      (await store.create({ batches: [batch], idempotencyKey }, ROOMY))[0];
    const record = (batchId, index, result, most = ROOMY) => store.record({ batchId, index }, result, most);
    const bytes = async () => (await store.usage()).bytes;
    return { store, create, record, bytes };
  }

  async function claimAll(store, claim = ANY) {
    const deliveries = [];
    for (let next; (next = await store.claim(claim));) deliveries.push(next);
    return deliveries;
  }

  test('keeps a batch, and the first result of each submission', async (context) => {
    const { store, create, record, bytes } = await open(context);
    const id = await create(newBatch(3));
    expect([await store.spec(id), await store.submission(id, 2), await store.submission(id, 3)]).toEqual([
      '{}',
      '2',
      undefined,
    ]);

    const recordings = [await record(id, 2, 'c'), await record(id, 2, 'again'), await record(id, 0, 'é')];
    expect(await store.results(id, 0, 3)).toEqual(['é', 'c']);
    expect(await store.find(id)).toMatchObject({
      owner: 'me',
      total: 3,
      completed: 2,
      finishedAt: undefined,
    });

    recordings.push(await record(id, 1, 'b'), await record(id, 1, 'again'));
    expect(recordings).toEqual(['recorded', 'recorded', 'recorded', 'finished the batch', 'recorded']);
    expect(await store.results(id, 1, 1)).toEqual(['b']);
    expect(await bytes()).toBe(104);
  });

  test('forgets a batch wholly, with its idempotency key, and takes no late result', async (context) => {
    const { store, create, record, bytes } = await open(context);
    const [id, repeat] = await Promise.all([1, 2].map(() => create(newBatch(2), 'k')));
    expect([repeat, await store.idOfKey('k')]).toEqual([id, id]);
    await store.release(await store.claim(ANY), 0);
    await store.remove(id);
    await record(id, 0, 'late');
    expect([
      await store.find(id),
      await store.spec(id),
      await store.idOfKey('k'),
      await store.claim(ANY),
      await bytes(),
    ]).toEqual([undefined, undefined, undefined, undefined, 0]);
  });

  test('stores all of several batches or none', async (context) => {
    const { store, bytes } = await open(context);
    const creation = { batches: [newBatch(1), newBatch(1), newBatch(1)], idempotencyKey: undefined };
    expect([await store.create(creation, 299), await bytes(), await store.claim(ANY)]).toEqual([
      undefined,
      0,
      undefined,
    ]);
    expect(await store.create(creation, 300)).toEqual(creation.batches.map(({ header }) => header.id));
  });

  test('has room for a result within its reserve, and for no more past its size', async (context) => {
    const { create, record, bytes } = await open(context);
    const id = await create(newBatch(2, { reservedBytes: 4 }));
    expect(await bytes()).toBe(108);
    expect([await record(id, 0, 'large', 108), await record(id, 0, 'ok', 1)]).toEqual([
      'no room',
      'recorded',
    ]);
    expect(await record(id, 1, 'larger', 108)).toBe('finished the batch');
    expect(await bytes()).toBe(108);
  });

  test('lets batches take turns, and hands out each submission once', async (context) => {
    const { store, create } = await open(context);
    const ids = [await create(newBatch(4)), await create(newBatch(2))];
    const order = (await claimAll(store)).map(
      ({ batchId, submission }) => 'ab'[ids.indexOf(batchId)] + submission,
    );
    expect(order).toEqual(['a0', 'b0', 'a1', 'b1', 'a2', 'a3']);
  });

  test('lets lanes take turns however many batches they hold, and skips those that it is told to', async (context) => {
    const { store, create } = await open(context);
    for (const lane of 'aaaa') await create(newBatch(1, { lane }));
    for (const lane of 'bc') await create(newBatch(2, { lane }));
    const lanes = async (claim) => (await claimAll(store, claim)).map(({ lane }) => lane).join('');
    expect([await lanes({ ...ANY, skippedLanes: ['b'] }), await lanes(ANY)]).toEqual(['acacaa', 'bb']);
  });

  test('counts the Judge0 submissions that have no result, in a lane and in all', async (context) => {
    const { store, create, record } = await open(context);
    for (const lane of ['judge0:a', 'judge0:a', 'judge0:a', 'judge0:ab', 'batch:a'])
      await create(newBatch(1, { lane }));
    const onlyA = { ...ANY, skippedLanes: ['judge0:ab', 'batch:a'] };
    await record((await store.claim(onlyA)).batchId, 0, 'done');
    await store.claim(onlyA);
    expect([await store.backlog('judge0:a'), await store.backlog(undefined)]).toEqual([
      { queued: 1, handedOut: 1 },
      { queued: 2, handedOut: 1 },
    ]);
  });

  test('counts a failed delivery, but not one that was handed back', async (context) => {
    const { store, create } = await open(context);
    await create(newBatch(1));
    const counts = [];
    for (const counted of [0, 1, 2]) {
      const delivery = await store.claim({ ...ANY, takesLapsed: false });
      counts.push(delivery.count);
      await store.release(delivery, counted);
    }
    expect(counts).toEqual([1, 1, 2]);
  });

  test('expires finished batches by age, then the oldest by size, and never unfinished ones', async (context) => {
    const { store, create, record, bytes } = await open(context);
    const ids = [await create(newBatch(1))];
    for (let count = 0; count < 3; count++) {
      ids.push(await create(newBatch(1)));
      await record(ids.at(-1), 0, '');
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    const kept = async () => (await Promise.all(ids.map((id) => store.find(id)))).map(Boolean);
    const finishedAt = async (index) => (await store.find(ids[index])).finishedAt;

    await store.expire({ finishedBefore: await finishedAt(2), maxBytes: 1000, sparingFrom: Date.now() });
    expect(await bytes()).toBe(300);
    await store.expire({ finishedBefore: 0, maxBytes: 0, sparingFrom: await finishedAt(2) });
    expect(await kept()).toEqual([true, false, true, true]);
    await store.expire({ finishedBefore: 0, maxBytes: 200, sparingFrom: Date.now() });
    expect(await kept()).toEqual([true, false, false, true]);
    await store.expire({ finishedBefore: Date.now(), maxBytes: 0, sparingFrom: Date.now() });
    expect(await bytes()).toBe(100);
  });
});
