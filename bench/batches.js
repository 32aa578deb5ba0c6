// Batches from the POST to `done`, on SQLite and on Redis, with every score checked.
import { setTimeout as sleep } from 'node:timers/promises';
import { newClient } from './client.js';
import { solution, TESTS } from './problem.js';
import { STORES } from './stores.js';
import { machine, PADDOCK, printTable, residentMiB, start, startPaddock } from './support.js';

const getJson = async (url) => (await fetch(url)).json();

async function measure(name, { url }, count) {
  const submissions = Array.from({ length: count }, (_, index) => ({
    id: String(index),
    language: 'hades',
    source: solution(index).source,
  }));
  const client = newClient(url);
  const startedAt = performance.now();
  const { id } = await client.post('/v1/batches', { tests: TESTS, submissions });
  let peakMiB = 0;
  for (let state; state !== 'done';) {
    ({ state } = await getJson(`${url}/v1/batches/${id}?wait=0.5`));
    peakMiB = Math.max(peakMiB, await residentMiB(url));
  }
  const seconds = (performance.now() - startedAt) / 1000;
  client.close();

  for (let offset = 0; offset < count; offset += 100) {
    const { results } = await getJson(`${url}/v1/batches/${id}/results?offset=${offset}`);
    if (results.length !== 100 || results.some((each) => each.score !== solution(Number(each.id)).score))
      throw new Error('A score is wrong');
  }
  return [name, count, seconds.toFixed(2), Math.round(count / seconds), Math.round(peakMiB)];
}

async function onSqlite(count) {
  const service = await startPaddock({ PADDOCK_WORKERS: '2' });
  const row = await measure('SQLite, 2 threads', service, count);
  await service.stop();
  return row;
}

async function onRedis(workerCount) {
  const name = `Redis, ${workerCount} × paddock worker of 1 thread`;
  if (!STORES.Redis) return [name, 'redis-server is missing', '', '', ''];
  const redis = await STORES.Redis();
  const env = { ...redis.env, PADDOCK_WORKERS: '1' };
  const workers = Array.from({ length: workerCount }, () =>
    start(process.execPath, [PADDOCK, 'worker'], env),
  );
  const service = await startPaddock({ ...env, PADDOCK_BATCH_CONCURRENCY: '0' });
  await sleep(2000);
  const row = await measure(name, service, 1000);
  for (const each of [service, ...workers, redis]) await each.stop();
  return row;
}

const rows = [await onSqlite(1000), await onSqlite(10_000), await onRedis(1), await onRedis(2)];
console.log(
  `${machine()}\nEach on processes that have just started, with ${TESTS.length} tests a submission.\n`,
);
printTable(['store', 'submissions', 'seconds', 'a second', "the service's peak MiB"], rows);
