import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { RecentCache } from '../../src/sandbox/recent-cache.js';
import { Shelf } from '../../src/sandbox/shelf.js';
import { ROOT } from '../support/processes.js';

/** One end of a link, as a thread would have it. */
function connect(shelf) {
  const { port } = shelf.connect().link;
  onTestFinished(() => port.close());
  const replies = [];
  port.on('message', (reply) => replies.push(reply));
  const next = async () => {
    await expect.poll(() => replies.length, { interval: 1 }).toBeGreaterThan(0);
    const { kind, item } = replies.shift();
    return item ?? kind;
  };
  const ask = (key, mayWait = true) => void port.postMessage({ kind: 'ask', key, ticket: 1, mayWait });
  const peek = (key) => ask(key, false) ?? next();
  return {
    port,
    next,
    peek,
    /** Resolves once the shelf has the request. */
    join: (key) => ask(key) ?? peek('nothing'),
    take: (key) => ask(key) ?? next(),
    put: (key, item, bytes?) => port.postMessage({ kind: 'put', key, item, bytes }),
    withdraw: (key) => port.postMessage({ kind: 'withdraw', key }),
  };
}

function connectThree() {
  const shelf = new Shelf();
  return [connect(shelf), connect(shelf), connect(shelf)];
}

test('one thread makes an item, others wait for it, and a short attempt does neither', async () => {
  const [maker, waiter, hurried] = connectThree();
  expect(await hurried.peek('key')).toBe('absent');
  expect(await maker.take('key')).toBe('make');
  expect(await waiter.join('key')).toBe('absent');
  maker.put('key', 'item');
  expect([await waiter.next(), await hurried.peek('key')]).toEqual(['item', 'item']);
});

test.each([
  ['gives up', (maker) => maker.withdraw('key')],
  ['dies', (maker) => maker.port.close()],
])('when the maker %s, the next in line makes it', async (_, leave) => {
  const [first, second, third] = connectThree();
  await first.take('key');
  await second.join('key');
  await third.join('key');
  leave(first);
  expect(await second.next()).toBe('make');
  second.put('key', 'item');
  expect(await third.next()).toBe('item');
});

test('recent items make way for others, and kept ones never do', async () => {
  const thread = connect(new Shelf());
  thread.put('kept', 'for good');
  for (const key of ['old', 'new']) thread.put(key, key, 100 * MIB);
  expect([await thread.peek('kept'), await thread.peek('old'), await thread.peek('new')]).toEqual([
    'for good',
    'absent',
    'new',
  ]);
});

test('real threads that ask at once make an item once, though its first maker fails', async () => {
  const shelf = new Shelf();
  const attempts = new Int32Array(new SharedArrayBuffer(4));
  const script = `const { parentPort, workerData: { link, attempts } } = require('node:worker_threads');
    import(${JSON.stringify(`${ROOT}dist/sandbox/thread-supplies.js`)}).then(({ ThreadSupplies }) => {
      const supplies = new ThreadSupplies({ link, mayWait: () => true, pulse() {} });
      parentPort.postMessage(supplies.kept('key', () => {
        if (Atomics.add(attempts, 0, 1) === 0) throw new Error('failed');
        return 'item';
      }));
    }).catch(({ message }) => parentPort.postMessage(message));`;
  const answers = [1, 2, 3].map(async () => {
    const { link, transferList } = shelf.connect();
    const worker = new Worker(script, {
      eval: true,
      workerData: { link, attempts },
      transferList,
      execArgv: [],
    });
    return (await once(worker, 'message'))[0];
  });
  expect((await Promise.all(answers)).sort()).toEqual(['failed', 'item', 'item']);
  expect(attempts[0]).toBe(2);
});

describe('a cache of recent items', () => {
  const held = (cache) => [...'abcd'].filter((key) => cache.get(key)).join('');

  test('drops the one that was used longest ago', () => {
    const cache = new RecentCache(3, 100);
    for (const key of 'abc') cache.set(key, true, 1);
    cache.get('a');
    cache.set('d', true, 1);
    expect(held(cache)).toBe('acd');
  });

  test('keeps within its size, but for the newest', () => {
    const cache = new RecentCache(9, 100);
    for (const key of 'abbc') cache.set(key, true, 50);
    expect(held(cache)).toBe('bc');
    cache.set('d', true, 500);
    expect(held(cache)).toBe('d');
  });
});
