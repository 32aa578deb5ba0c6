/** The entry of a pool's worker thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { TEACHING_LANGUAGES } from '../languages/registry.js';
import { DEFAULT_LIMITS } from '../run/limits.js';
import { Executor } from './executor.js';
import type { Assignment, Report, WorkerSetup } from './protocol.js';

function report(message: Report): void {
  parentPort?.postMessage(message);
}

const executor = new Executor(workerData as WorkerSetup, (fallback) => report({ fallback }));

// The first run of a language compiles much of the engine, which no caller should wait for.
for (const { id: language, example: source } of TEACHING_LANGUAGES) {
  const request = { language, source, stdin: '', limits: { ...DEFAULT_LIMITS, steps: 1000 } };
  executor.executeAll({ jobs: [{ kind: 'run', request, bytes: 0 }], isShortAttempt: false });
}

parentPort?.on('message', (assignment: Assignment) => {
  report({ outcomes: executor.executeAll(assignment) });
  executor.tidy();
});
report('ready');
