// Short programs over HTTP, beside a Fastify route that does nothing. The load comes from this process.
// Given the folder of another build of Paddock, it measures that too, by turns with this one.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import { newClient, shortProgram } from './client.js';
import { timeProcess } from './peers.js';
import {
  machine,
  median,
  PADDOCK,
  percentile,
  printTable,
  scratchFolder,
  startPaddock,
  startServer,
} from './support.js';

const CONNECTIONS = 32;
const ROUNDS = 3;
const SECONDS = 5;
const STARTS = 7;
const LATENCY_ROUNDS = 5;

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

/** Gives the time of a whole `paddock run`. */
async function timeCommand(command, file) {
  const { ms, stdout } = await timeProcess(process.execPath, [command, 'run', file]);
  if (stdout !== 'hello\n') throw new Error('An answer was wrong');
  return ms;
}

/** Each contender takes its turn in every round, so that a change in the machine's speed touches all alike. */
async function byTurns(contenders, rounds, measure) {
  const results = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await measure(contender));
  }
  return results;
}

function paddock(name, command, env = {}) {
  return { name, checksOutput: true, start: () => startPaddock({ PADDOCK_WORKERS: '2', ...env }, command) };
}

const [otherFolder] = process.argv.slice(2);
const builds = [
  { name: 'Paddock', command: PADDOCK },
  ...(otherFolder ? [{ name: otherFolder, command: resolve(otherFolder, 'dist/cli/main.js') }] : []),
];
const contenders = [
  {
    name: 'bare Fastify',
    start: () => startServer([fileURLToPath(new URL('bare-server.js', import.meta.url))]),
  },
  ...builds.map(({ name, command }) => paddock(name, command)),
  paddock('Paddock, logging and counting each request', PADDOCK, {
    LOG_LEVEL: 'info',
    PADDOCK_RATE_LIMIT: '100000000',
  }),
];

const hello = join(scratchFolder(), 'hello.hds');
writeFileSync(hello, "print('hello')");
const commandTimes = await byTurns(builds, STARTS, ({ command }) => timeCommand(command, hello));

const startTimes = await byTurns(contenders, STARTS, async ({ start }) => {
  const { startupMs, stop } = await start();
  await stop();
  return startupMs;
});

const servers = await Promise.all(contenders.map(async (each) => ({ ...each, ...(await each.start()) })));
await byTurns(servers, 1, (server) => requestRate(server, 3));
const rates = (await byTurns(servers, ROUNDS, (server) => requestRate(server, SECONDS))).map(median);
await byTurns(servers, 1, (server) => latencies(server, 2000));
const answerTimes = await byTurns(servers, LATENCY_ROUNDS, (server) => latencies(server, 1000));

const spread = (times) => [0.5, 0.95].map((share) => percentile(times, share).toFixed(2));

console.log(`${machine()}\n`);
printTable(
  ['server', 'requests a second', 'share', 'median ms', '95th percentile ms', 'ready after ms'],
  servers.map(({ name }, index) => [
    name,
    Math.round(rates[index]),
    `${Math.round((100 * rates[index]) / rates[0])}%`,
    ...spread(answerTimes[index].flat()),
    Math.round(median(startTimes[index])),
  ]),
);
printTable(
  ['build', '`paddock run hello.hds`, ms'],
  builds.map(({ name }, index) => [name, Math.round(median(commandTimes[index]))]),
);
const [middle, high] = spread(await latenciesUnderLoad(servers.find(({ name }) => name === 'Paddock')));
console.log(
  `With both workers in endless loops and 20 more waiting: median ${middle} ms, 95th percentile ${high} ms.`,
);
await Promise.all(servers.map((server) => server.stop()));
