/** The entry of a pool's worker thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { LANGUAGES } from '../languages/registry.js';
import { Executor } from './executor.js';
import type { Job, Report, WorkerSetup } from './protocol.js';

const setup = workerData as WorkerSetup;
const report = (message: Report): void => parentPort?.postMessage(message);

let isReady = false;
const executor = new Executor(setup, (message) => isReady && report(message));

// The first run of a language loads and compiles much of the engine, which no caller should wait for.
for (const { id, example } of LANGUAGES) {
  executor.execute({
    kind: 'run',
    request: { language: id, source: example, stdin: '', limits: DEFAULT_LIMITS },
    bytes: 0,
  });
}

isReady = true;
parentPort?.on('message', (job: Job) => executor.execute(job));
report({ kind: 'ready' });
