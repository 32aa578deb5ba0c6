import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Batches } from '../../src/batches/batches.js';
import { MAX_CALLBACK_ATTEMPTS } from '../../src/batches/callbacks.js';
import { pack } from '../../src/batches/packing.js';
import { MAX_DELIVERIES, MAX_THREAD_DEATHS } from '../../src/batches/runner.js';
import { StoreClient } from '../../src/batches/store-client.js';
import { StoreUnavailable } from '../../src/batches/store.js';
import { summarize } from '../../src/judge/scoring.js';
import { WorkerFailure } from '../../src/sandbox/errors.js';
import { numbered, rubric } from '../support/judging.js';
import { receiver, STORES } from '../support/processes.js';

const log = { info() {}, error() {} };

describe.each(Object.entries(STORES))('on %s', (_, newSettings) => {
  const caller = { owner: '', kind: 'batch', name: 'me' } as const;
  const request = (count, callbackUrl?) =>
    pack({
      callbackUrl,
      spec: { rubric: rubric([{ expected: '' }]) },
      submissions: numbered(count),
    });
  const accept = (_, given) => summarize(given, [{ name: 'test 1', verdict: 'accepted', points: 1 }]);

  async function service(context, { judge = accept, maxBytes = 1e9, hosts = [] }: any = {}) {
    const callbacks = {
      hosts,
      secret: 's',
      firstRetryMs: 1,
      compose: async () => ({ method: 'POST' as const, body: {} }),
    };
    const sandbox = { judge: async (submission, given, options) => judge(submission, given, options) };
    const { PADDOCK_REDIS_URL: redisUrl, PADDOCK_DATA_DIR: dataDir }: any = await newSettings(context);
    const store = await StoreClient.open({ redisUrl, dataDir, retention: { maxAgeMs: 1e9, maxBytes } }, log);
    const batches = new Batches({
      store,
      sandbox,
      concurrency: 2,
      callbacks,
      log,
    });
    onTestFinished(() => batches.close());
    return batches;
  }

  async function resultsOf(batches, count) {
    const { id } = await batches.create(caller, request(count));
    const batch = await batches.waitFor(caller, id, { ms: 60_000, signal: new AbortController().signal });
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
    expect(await resultsOf(await service(context, { judge }), 3)).toEqual([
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
    expect(await resultsOf(await service(context, { judge }), 1)).toEqual([['judge_error', null]]);
    expect(tries).toBe(MAX_DELIVERIES);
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
    await expect
      .poll(async () => (await batches.find(caller, id)).callback)
      .toEqual({ url: hook.url, state: 'failed', attempts: MAX_CALLBACK_ATTEMPTS, lastError: 'HTTP 500' });
    expect(hook.requests).toHaveLength(MAX_CALLBACK_ATTEMPTS);
  });
});
