import { describe, expect, test } from 'vitest';
import { FairQueue } from '../../src/sandbox/fair-queue.js';
import { WaitingRoom } from '../../src/sandbox/waiting-room.js';

const job = (caller, ms, priority = 'interactive'): any => ({ caller, ms, priority });

/** One worker on a made-up clock. Each job comes again when it ends. Gives each one's share of the time. */
function shares(queue, jobs, again = (item) => item) {
  const used = jobs.map(() => 0);
  jobs.forEach((item, index) => queue.add({ ...item, index }, 'back'));
  let clock = 0;
  while (clock < 100_000) {
    const item = queue.peek();
    queue.take(item);
    queue.add(again(item), 'back');
    queue.charge([{ item, ms: item.ms }]);
    used[item.index] += item.ms;
    clock += item.ms;
  }
  for (const item of queue.items()) queue.remove(item);
  return used.map((ms) => Math.round((10 * ms) / clock) / 10);
}

describe('turns', () => {
  test('go by time, not by the number or the length of jobs', () => {
    const flood = Array.from({ length: 5 }, () => job('a', 300));
    expect(shares(new FairQueue(), [...flood, job('b', 7, 'background')]).at(-1)).toBe(0.5);
  });

  test("give a caller's batches a third beside its own requests, and take nothing from another caller", () => {
    expect(shares(new FairQueue(), [job('a', 50), job('a', 20, 'background')])).toEqual([0.7, 0.3]);
    expect(shares(new FairQueue(), [job('a', 50), job('a', 20, 'background'), job('b', 9)]).at(-1)).toBe(0.5);
  });

  test('hold nothing against a caller who had the workers to itself', () => {
    const queue = new FairQueue();
    shares(queue, [job('b', 10)]);
    shares(queue, [job('a', 300)]);
    expect(shares(queue, [job('a', 300), job('b', 10)])).toEqual([0.5, 0.5]);
  });

  test('leave a batch its share beside a stream of callers who each come once', () => {
    let count = 0;
    const again = (item) => (item.index === 0 ? item : { ...item, caller: `new ${count++}` });
    const [batch] = shares(new FairQueue(), [job('a', 100, 'background'), job('new', 100)], again);
    expect(batch).toBeGreaterThanOrEqual(0.3);
  });
});

describe('in a full room', () => {
  const waiter = (caller, bytes = 1) => ({ caller, job: { bytes } });
  function full(bounds, waiters, used = {}) {
    const room = new WaitingRoom({ queueLength: 99, queueBytes: 99, ...bounds }, (name) => used[name] ?? 0);
    for (const each of waiters) room.enter(each);
    return room;
  }

  test('the caller with most places gives up its newest, and gets none', () => {
    const waiters = [waiter('a'), waiter('b'), waiter('a'), waiter('a')];
    const room = full({ queueLength: 4 }, waiters);
    expect(room.displaceableBy(waiter('b'))[0]).toBe(waiters[3]);
    expect(room.displaceableBy(waiter('a'))).toEqual([]);
  });

  test('bytes count when they are what is short', () => {
    const waiters = [waiter('a'), waiter('a'), waiter('b', 97)];
    expect(full({}, waiters).displaceableBy(waiter('a'))).toEqual([waiters[2]]);
    expect(full({}, waiters).displaceableBy(waiter('c', 98))).toEqual([]);
  });

  test('between equals, the one who has used more time gives way', () => {
    const room = full({ queueLength: 1 }, [waiter('a')], { a: 5, c: 9 });
    expect([room.displaceableBy(waiter('b')).length, room.displaceableBy(waiter('c')).length]).toEqual([
      1, 0,
    ]);
  });
});
