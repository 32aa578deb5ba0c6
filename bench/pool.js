// Our pool beside Piscina, running the same engine on short programs, each call with an abort signal.
import { setMaxListeners } from 'node:events';
import { isMainThread } from 'node:worker_threads';
import { DEFAULT_LIMITS } from '../dist/run/limits.js';
import { Executor } from '../dist/sandbox/executor.js';
import { Signal } from '../dist/sandbox/protocol.js';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { newSignals } from '../dist/sandbox/signals.js';
import { shortProgram } from './client.js';
import { machine, median, printTable } from './support.js';

const CALLERS = 32;
const PROGRAMS = 30_000;

let executor;

/** What Piscina's threads run. */
export default function run(request) {
  executor ??= new Executor({ mode: 'auto', signals: newSignals(Signal) }, () => undefined);
  return executor.executeAll({ jobs: [{ kind: 'run', request, bytes: 0 }], isShortAttempt: false })[0].answer;
}

async function rate(pool) {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  let next = 0;
  const caller = async () => {
    while (next < PROGRAMS) {
      const { body, stdout } = shortProgram(next++);
      const answer = await pool.run({ ...body, stdin: '', limits: DEFAULT_LIMITS }, { signal });
      if (answer.stdout !== stdout) throw new Error('An answer is wrong');
    }
  };
  const startedAt = performance.now();
  await Promise.all(Array.from({ length: CALLERS }, caller));
  return (PROGRAMS * 1000) / (performance.now() - startedAt);
}

if (isMainThread) {
  const { Piscina } = await import('piscina');
  // First, because it sets the flag that the engine needs in any thread.
  const ours = new Sandbox({ workers: 2 });
  const pools = { ours, Piscina: new Piscina({ filename: import.meta.url, minThreads: 2, maxThreads: 2 }) };
  const rows = Object.entries(pools).map(([name, pool]) => ({ name, pool, rates: [] }));
  for (let round = 0; round < 3; round++) for (const { pool, rates } of rows) rates.push(await rate(pool));
  console.log(`${machine()}\n`);
  printTable(
    ['pool', 'programs a second'],
    rows.map(({ name, rates }) => [name, Math.round(median(rates))]),
  );
  await Promise.all(rows.map(({ pool }) => pool.close()));
}
