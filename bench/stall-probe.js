// Loaded into a service by stalls.js. Tells the main thread's longest stall since it was last asked.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { isMainThread } from 'node:worker_threads';

const SCHEDULE = '/proc/thread-self/schedstat';
const hasSchedule = existsSync(SCHEDULE);

/** Time that it ran, and time that it ran or was blocked. Waiting for a processor is left out, where Linux tells. */
function clocks() {
  const [ran, waited] = hasSchedule ? readFileSync(SCHEDULE, 'latin1').split(' ') : [NaN, 0];
  return [performance.now() - waited / 1e6, ran / 1e6];
}

if (isMainThread) {
  let last = clocks();
  let longest = [0, 0];
  setInterval(() => {
    const now = clocks();
    longest = longest.map((ms, index) => Math.max(ms, now[index] - last[index]));
    last = now;
  }, 2).unref();
  createServer((_, response) => {
    const [stalled, ran] = longest.map(Math.round);
    response.setHeader('connection', 'close').end(`${stalled} (${ran})`);
    longest = [0, 0];
  })
    .listen(process.env.STALL_PORT, '127.0.0.1')
    .unref();
}
