import { onTestFinished } from 'vitest';

/** The worker threads that start from now until the test ends. */
export function watchWorkers() {
  const workers = [];
  const add = (worker) => workers.push(worker);
  process.on('worker', add);
  onTestFinished(() => void process.off('worker', add));
  return workers;
}
