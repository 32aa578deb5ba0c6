// A minute of correct programs mixed with every runaway, against one process on loopback. Fails if anything is amiss.
import { setTimeout as sleep } from 'node:timers/promises';
import { GUEST_RUNAWAYS } from '../test/support/guest-runaways.js';
import { RUNAWAYS } from '../test/support/runaways.js';
import { newClient, shortProgram } from './client.js';
import { machine, metric, percentile, printTable, residentMiB, startPaddock } from './support.js';

const SECONDS = 60;
const MAX_RESIDENT_MIB = (1500 * 1e6) / 2 ** 20;
const SHORT_LANGUAGES = ['hades', 'python', 'javascript'];
const ALL_RUNAWAYS = Object.entries({ ...RUNAWAYS, ...GUEST_RUNAWAYS });

const service = await startPaddock({ PADDOCK_WORKERS: '2' });
const client = newClient(service.url);
const end = performance.now() + SECONDS * 1000;
const faults = [];
const counts = { short: 0, long: 0, runaway: 0 };
const shortTimes = [];
let peakMiB = 0;

async function short() {
  const { body, stdout } = shortProgram(
    counts.short,
    SHORT_LANGUAGES[counts.short++ % SHORT_LANGUAGES.length],
  );
  const startedAt = performance.now();
  if ((await client.post('/v1/run', body)).stdout !== stdout) faults.push(body.source);
  shortTimes.push(performance.now() - startedAt);
  await sleep(5);
}

/** It holds most of its memory limit, so it would show any garbage that it was blamed for. */
async function long() {
  const size = 12_000_000 + counts.long++;
  const source = `a: list = [1] * ${size}; total: int = 0; for (n: int; n in a) { total += n } print(total)`;
  const { stdout, status } = await client.post('/v1/run', { language: 'hades', source });
  if (stdout !== `${size}\n`) faults.push(`a long program gave ${status}`);
}

async function runaway() {
  const [name, { status, ...body }] = ALL_RUNAWAYS[counts.runaway++ % ALL_RUNAWAYS.length];
  const answer = await client.post('/v1/run', body);
  if (answer.status !== status) faults.push(`${name} gave ${answer.status}`);
}

async function watch() {
  peakMiB = Math.max(peakMiB, await residentMiB(service.url));
  await sleep(100);
}

const repeat = async (work) => {
  while (performance.now() < end) await work();
};
await Promise.all([short, short, short, short, long, runaway, runaway, runaway, watch].map(repeat));

const restarts = await metric(service.url, 'paddock_worker_restarts_total');
if (counts.runaway < ALL_RUNAWAYS.length) faults.push('not every runaway was tried');
if (peakMiB > MAX_RESIDENT_MIB) faults.push('resident memory passed 1.5 GB');
client.close();
await service.stop();

console.log(`${machine()}\n`);
printTable(
  [
    'short',
    'long',
    'runaways',
    'wrong answers',
    'worker restarts',
    'peak resident MiB',
    'short, 95th percentile ms',
  ],
  [
    [
      ...Object.values(counts),
      faults.length,
      restarts,
      Math.round(peakMiB),
      percentile(shortTimes, 0.95).toFixed(1),
    ],
  ],
);
if (faults.length > 0) throw new Error([...new Set(faults)].join('\n'));
