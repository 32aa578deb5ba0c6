/** Batches on a real store, with a function in place of the sandbox. */
import { onTestFinished } from 'vitest';
import { Batches } from '../../src/batches/batches.js';
import { pack } from '../../src/batches/packing.js';
import { StoreClient } from '../../src/batches/store-client.js';
import { summarize } from '../../src/judge/scoring.js';
import { numbered, rubric } from './judging.js';

const log = { info() {}, error() {} };

export const caller = { owner: '', kind: 'batch', name: 'me' } as const;
export const request = (count, callbackUrl?) =>
  pack({
    callbackUrl,
    spec: { rubric: rubric([{ expected: '' }]) },
    submissions: numbered(count),
  });
export const accept = (_, given) => summarize(given, [{ name: 'test 1', verdict: 'accepted', points: 1 }]);

export async function openBatches(storeSettings, { judge = accept, maxBytes = 1e9, hosts = [] }: any = {}) {
  const callbacks = {
    hosts,
    secret: 's',
    firstRetryMs: 1,
    compose: async () => ({ method: 'POST' as const, body: {} }),
  };
  const sandbox = { judge: async (submission, given, options) => judge(submission, given, options) };
  const { PADDOCK_REDIS_URL: redisUrl, PADDOCK_DATA_DIR: dataDir }: any = await storeSettings;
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

export async function resultsOf(batches, count) {
  const { id } = await batches.create(caller, request(count));
  const batch = await batches.waitFor(caller, id, { ms: 60_000, signal: new AbortController().signal });
  const results = [];
  for await (const json of batches.results(batch, 0, count)) results.push(JSON.parse(json));
  return results.map(({ verdict, score }) => [verdict, score]);
}
