// Whether a worker that has compiled 100,000 different programs is slower or larger than a new one. The argument is the tier.
import { once } from 'node:events';
import { json } from 'node:stream/consumers';
import { DEFAULT_LIMITS, MAX_LIMITS } from '../dist/run/limits.js';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { shortProgram } from './client.js';
import { machine, median, printTable } from './support.js';

const PROGRAMS = 100_000;
const SAMPLE = 5000;
const ENGINE = process.argv[2] ?? 'compiler';

let programs = 0;

async function newWorker() {
  const started = once(process, 'worker');
  const sandbox = new Sandbox({ workers: 1, express: false, engine: ENGINE });
  const [thread] = await started;
  return { sandbox, thread };
}

async function runShort({ sandbox }, count) {
  const startedAt = performance.now();
  for (let done = 0; done < count; done++) {
    const { body, stdout } = shortProgram(programs++);
    if ((await sandbox.run({ ...body, stdin: '', limits: DEFAULT_LIMITS })).stdout !== stdout)
      throw new Error('An answer is wrong');
  }
  return ((performance.now() - startedAt) * 1000) / count;
}

async function runLong({ sandbox }) {
  const source = `n: int = ${programs++}; for (i: int = 0; i < 50000000; i++) { n = (n + i) % 1000003 }`;
  return (await sandbox.run({ language: 'hades', source, stdin: '', limits: MAX_LIMITS })).usage.timeMs;
}

/** Taking a snapshot collects the garbage first. */
async function liveMiB({ thread }) {
  const { snapshot, nodes } = await json(await thread.getHeapSnapshot());
  const fields = snapshot.meta.node_fields;
  return (
    nodes.reduce(
      (sum, value, index) => sum + (fields[index % fields.length] === 'self_size' ? value : 0),
      0,
    ) /
    2 ** 20
  );
}

const workers = { [`after ${SAMPLE} programs`]: await newWorker(), [`after ${PROGRAMS}`]: await newWorker() };
const [young, old] = Object.values(workers);
await runShort(young, SAMPLE);
await runShort(old, PROGRAMS);

const rows = Object.entries(workers).map(([name, worker]) => ({ name, worker, short: [], long: [] }));
for (let round = 0; round < 5; round++) {
  for (const { worker, short, long } of rows) {
    short.push(await runShort(worker, 1000));
    long.push(await runLong(worker));
  }
}
const table = [];
for (const { name, worker, short, long } of rows) {
  table.push([name, median(short).toFixed(0), median(long).toFixed(0), (await liveMiB(worker)).toFixed(1)]);
  await worker.sandbox.close();
}
console.log(`${machine()}; the ${ENGINE} tier\n`);
printTable(['worker', 'a short program, µs', 'a long loop, ms', 'live heap, MiB'], table);
