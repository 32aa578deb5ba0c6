// Short programs over HTTP, beside a Fastify route that does nothing. The load comes from this process.
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import { newClient, shortProgram } from './client.js';
import { machine, median, percentile, printTable, startPaddock, startServer } from './support.js';

const CONNECTIONS = 32;
const ROUNDS = 3;
const SECONDS = 5;

let programs = 0;

async function requestRate({ url, checksOutput }, duration) {
  let wrong = 0;
  const setupRequest = (request, context) => {
    const { body, stdout } = shortProgram(programs++);
    context.stdout = stdout;
    return { ...request, body: JSON.stringify(body) };
  };
  const onResponse = (_, body, context) => {
    if (JSON.parse(body).stdout !== context.stdout && checksOutput) wrong++;
  };
  const requests = [
    {
      method: 'POST',
      path: '/v1/run',
      headers: { 'content-type': 'application/json' },
      setupRequest,
      onResponse,
    },
  ];
  const result = await autocannon({ url, connections: CONNECTIONS, duration, requests });
  if (wrong + result.errors + result.non2xx > 0) throw new Error('Some answers were wrong');
  return result.requests.total / result.duration;
}

async function latencies({ url, checksOutput }, count, pauseMs = 0) {
  const client = newClient(url);
  const times = [];
  while (times.length < count) {
    const { body, stdout } = shortProgram(programs++);
    const startedAt = performance.now();
    const answer = await client.post('/v1/run', body);
    times.push(performance.now() - startedAt);
    if (checksOutput && answer.stdout !== stdout) throw new Error('An answer was wrong');
    if (pauseMs > 0) await sleep(pauseMs);
  }
  client.close();
  return times;
}

async function latenciesUnderLoad(server) {
  const loopers = newClient(server.url);
  const endless = { language: 'hades', source: 'while (TRUE) { }', limits: { steps: 1e10, timeMs: 30_000 } };
  for (let count = 0; count < 22; count++) loopers.post('/v1/run', endless).catch(() => undefined);
  await sleep(500);
  const times = await latencies(server, 1000, 2);
  loopers.close();
  return times;
}

const paddock = (env) =>
  startPaddock({ PADDOCK_WORKERS: '2', ...env }).then((server) => ({ ...server, checksOutput: true }));
const servers = {
  'bare Fastify': await startServer([fileURLToPath(new URL('bare-server.js', import.meta.url))]),
  Paddock: await paddock({}),
  'Paddock, logging and counting each request': await paddock({
    LOG_LEVEL: 'info',
    PADDOCK_RATE_LIMIT: '100000000',
  }),
};

const measured = Object.entries(servers).map(([name, server]) => ({ name, server, rates: [] }));
for (const { server } of measured) await requestRate(server, 3);
for (let round = 0; round < ROUNDS; round++) {
  for (const { server, rates } of measured) rates.push(await requestRate(server, SECONDS));
}

const spread = (times) => [0.5, 0.95].map((share) => percentile(times, share).toFixed(2));
const rows = [];
for (const { name, server, rates } of measured) {
  const share = `${Math.round((100 * median(rates)) / median(measured[0].rates))}%`;
  await latencies(server, 2000);
  rows.push([
    name,
    Math.round(median(rates)),
    share,
    ...spread(await latencies(server, 5000)),
    Math.round(server.startupMs),
  ]);
}

console.log(`${machine()}\n`);
printTable(
  ['server', 'requests a second', 'share', 'median ms', '95th percentile ms', 'ready after ms'],
  rows,
);
const [middle, high] = spread(await latenciesUnderLoad(servers.Paddock));
console.log(
  `With both workers in endless loops and 20 more waiting: median ${middle} ms, 95th percentile ${high} ms.`,
);
await Promise.all(Object.values(servers).map((server) => server.stop()));
