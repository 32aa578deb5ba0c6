// The main thread's longest stall under each of the heaviest loads, the reading of the request included.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { newClient, shortProgram } from './client.js';
import { STORES } from './stores.js';
import { freePort, machine, printTable, startPaddock } from './support.js';

const submissions = (count, source) =>
  Array.from({ length: count }, (_, id) => ({ id: String(id), language: 'hades', source }));

async function judge(client, body) {
  const { id } = await client.post('/v1/batches', body);
  while ((await client.send('GET', `/v1/batches/${id}?wait=10`)).state !== 'done');
  const { results } = await client.send('GET', `/v1/batches/${id}/results?limit=1`);
  if (results[0].verdict !== 'accepted') throw new Error('A verdict is wrong');
  return id;
}

const CASES = {
  async '1,000 results that each keep 256 KiB, and their CSV'({ client, url }) {
    const line = 'a "quoted" line\n'.repeat(1024);
    const source = `for (i: int = 0; i < 16; i++) { print('${line.trim().replaceAll('\n', '\\n')}') }`;
    const id = await judge(client, {
      tests: [{ expected: line.repeat(16) }],
      submissions: submissions(1000, source),
    });
    const csv = await (await fetch(`${url}/v1/batches/${id}/results?format=csv`)).text();
    if (csv.split('accepted,1,1').length !== 1001) throw new Error('The CSV is wrong');
  },
  'a batch with 60 tests of 1 MB': ({ client }) =>
    judge(client, {
      tests: Array(60).fill({ stdin: '123456789\n'.repeat(90_000), expected: '123456789' }),
      submissions: submissions(8, 'print(input())'),
    }),
  'a batch of 10,000 submissions, 64 MB': ({ client }) =>
    judge(client, { tests: [{ expected: '1' }], submissions: submissions(10_000, 'print(1)'.padEnd(6400)) }),
  async "runs while another connection holds SQLite's write lock"({ client, env }) {
    if (!env.PADDOCK_DATA_DIR) return 'skipped';
    const other = new Database(join(env.PADDOCK_DATA_DIR, 'paddock.sqlite')).exec('BEGIN IMMEDIATE');
    for (let count = 0; count < 50; count++) {
      await client.post('/v1/run', shortProgram(count).body);
      await sleep(100);
    }
    other.close();
  },
};

const rows = Object.keys(CASES).map((name) => [name]);
for (const startStore of Object.values(STORES)) {
  const { env, stop } = await startStore();
  const STALL_PORT = String(await freePort());
  const NODE_OPTIONS = `--import ${new URL('stall-probe.js', import.meta.url)}`;
  const service = await startPaddock({ ...env, STALL_PORT, NODE_OPTIONS, PADDOCK_WORKERS: '2' });
  const longestStall = async () => (await fetch(`http://127.0.0.1:${STALL_PORT}`)).text();
  const client = newClient(service.url);
  for (const row of rows) {
    await longestStall();
    const outcome = await CASES[row[0]]({ client, env, url: service.url });
    row.push(outcome === 'skipped' ? '' : await longestStall());
  }
  client.close();
  await service.stop();
  await stop();
}
console.log(
  `${machine()}\nThe main thread's longest stall in ms, and in brackets its longest by CPU time.\n`,
);
printTable(['load', ...Object.keys(STORES)], rows);
