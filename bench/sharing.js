// What one key gets while another floods the service with long runs.
import { setTimeout as sleep } from 'node:timers/promises';
import { newClient, shortProgram } from './client.js';
import { STORES } from './stores.js';
import { machine, percentile, printTable, startPaddock } from './support.js';

const WORKERS = 2;
const SAMPLES = 150;
const WINDOW_MS = 6000;
const LONG_RUN = { language: 'hades', source: 'while (TRUE) { }', limits: { steps: 1e12, timeMs: 300 } };

/** More runs than the queue holds, so it stays full. `usedMs` is the time of those that have ended. */
function flood(url) {
  const client = newClient(url, 'flood');
  const state = { usedMs: 0, refused: 0, isOver: false };
  const keepOn = async () => {
    while (!state.isOver) {
      const answer = await client.post('/v1/run', LONG_RUN).catch(() => undefined);
      state.usedMs += answer?.usage.timeMs ?? 0;
      if (answer) continue;
      state.refused++;
      await sleep(200);
    }
  };
  for (let count = 0; count < 25; count++) void keepOn();
  const stop = () => {
    state.isOver = true;
    client.close();
  };
  return Object.assign(state, { stop });
}

async function p95(send) {
  const times = [];
  for (let number = 0; number < SAMPLES; number++) {
    const { body, stdout } = shortProgram(number);
    const startedAt = performance.now();
    if ((await send(body)).stdout !== stdout) throw new Error('An answer is wrong');
    times.push(performance.now() - startedAt);
    await sleep(10);
  }
  return percentile(times, 0.95).toFixed(1);
}

async function batchShare(client, flooding, timeMs) {
  const submissions = Array.from({ length: 1000 }, (_, id) => ({
    ...LONG_RUN,
    limits: undefined,
    id: `${id}`,
  }));
  const limits = { ...LONG_RUN.limits, timeMs };
  const { id } = await client.post('/v1/batches', { tests: [{ expected: '' }], limits, submissions });
  const before = flooding.usedMs;
  await sleep(WINDOW_MS);
  const floodMs = flooding.usedMs - before;
  const { results } = await client.send('GET', `/v1/batches/${id}/results?limit=1000`);
  await client.send('DELETE', `/v1/batches/${id}`);
  const batchMs = results.reduce((sum, { tests }) => sum + tests[0].usage.timeMs, 0);
  return `${Math.round((100 * batchMs) / (batchMs + floodMs))}%`;
}

const rows = [];
for (const [name, startStore] of Object.entries(STORES)) {
  const store = await startStore();
  const service = await startPaddock({
    ...store.env,
    PADDOCK_WORKERS: String(WORKERS),
    PADDOCK_API_KEYS: 'flood,other',
    PADDOCK_QUEUE_LENGTH: '20',
    PADDOCK_MAX_STEPS: String(LONG_RUN.limits.steps),
  });
  const flooding = flood(service.url);
  const other = newClient(service.url, 'other');
  await sleep(1000);
  rows.push([
    name,
    await p95((body) => other.post('/v1/run', body)),
    await p95(({ source }) =>
      other.post('/submissions?wait=true', { language_id: 1004, source_code: source }),
    ),
    await batchShare(other, flooding, 20),
    await batchShare(other, flooding, 300),
    flooding.refused,
  ]);
  flooding.stop();
  other.close();
  await service.stop();
  await store.stop();
}

console.log(
  `${machine()}\n${WORKERS} workers. One key keeps the queue full of 300 ms runs. The other is never refused.\n`,
);
printTable(
  [
    'store',
    'a short run, p95 ms',
    'through Judge0, p95 ms',
    "a batch's share of the time, 20 ms programs",
    '300 ms programs',
    "the flood's 503s",
  ],
  rows,
);
