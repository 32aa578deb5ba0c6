import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { MAX_CALLBACK_ATTEMPTS } from '../../src/batches/callbacks.js';
import { MAX_THREAD_DEATHS } from '../../src/batches/runner.js';
import { StoreUnavailable } from '../../src/batches/store.js';
import { WorkerFailure } from '../../src/sandbox/errors.js';
import { accept, caller, openBatches, request, resultsOf } from '../support/batches.js';
import { receiver, STORES } from '../support/processes.js';

describe.each(Object.entries(STORES))('on %s', (_, newSettings) => {
  const service = (context, options) => openBatches(newSettings(context), options);

  test('a submission that keeps killing its worker ends as judge_error, alone', async (context) => {
    const deaths = { s0: 0, s1: 0, s2: 0 };
    const judge = (submission, given) => {
      const allowed = { s0: 0, s1: Infinity, s2: MAX_THREAD_DEATHS - 1 }[submission.id];
      if (deaths[submission.id] >= allowed) return accept(submission, given);
      deaths[submission.id]++;
      throw new WorkerFailure();
    };
    expect(await resultsOf(await service(context, { judge }), 3)).toEqual([
      ['accepted', 1],
      ['judge_error', null],
      ['accepted', 1],
    ]);
    expect(deaths.s1).toBe(MAX_THREAD_DEATHS);
  });

  test("a program's clock starts when its batch was made", async (context) => {
    const starts = [];
    const judge = (submission, given, { acceptedAt }) =>
      starts.push(acceptedAt) && sleep(20, accept(submission, given));
    const batches = await service(context, { judge });
    const { createdAt } = await batches.create(caller, request(4));
    await expect.poll(() => starts).toEqual([createdAt, createdAt, createdAt, createdAt]);
  });

  test('a full store refuses new batches rather than drop recent ones', async (context) => {
    const batches = await service(context, { maxBytes: 7000 });
    await resultsOf(batches, 10);
    await expect(batches.create(caller, request(10))).rejects.toThrow(StoreUnavailable);
  });

  test('a callback that never gets through ends as failed', async (context) => {
    const hook = await receiver((response) => response.writeHead(500).end());
    const batches = await service(context, { hosts: [hook.host] });
    const { id } = await batches.create(caller, request(1, hook.url));
    const callback = async () => {
      // Left alone, it would look for callbacks that are due only twice a second.
      batches['sender'].wake();
      return (await batches.find(caller, id)).callback;
    };
    await expect
      .poll(callback)
      .toEqual({ url: hook.url, state: 'failed', attempts: MAX_CALLBACK_ATTEMPTS, lastError: 'HTTP 500' });
    expect(hook.requests).toHaveLength(MAX_CALLBACK_ATTEMPTS);
  });
});
