/** 2,000 submissions while processes are killed, Redis restarts and the disk fills. FAULT_SEED picks other moments. */
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallDisk } from '../support/faults.js';
import { serve, startRedis } from '../support/processes.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
const [BATCHES, BATCH_SIZE, JUDGE0_SIZE] = [20, 90, 10];
const TESTS = [2, 3].map((factor) => ({ stdin: String(factor), expected: String(7 * factor) }));

/** Every third is right. What each prints tells whose result it is. */
const factorOf = (number) => (number % 3 === 0 ? 7 : 8 + number);
const sourceOf = (number) =>
  `for (i: int = 0; i < 3000000; i++) { } print(int(input()) * ${factorOf(number)})`;
const numbersOf = (first, count) => Array.from({ length: count }, (_, index) => first + index);

/** Two services on one store, and the faults that can befall them. */
async function startSystem(context, store) {
  const disk = await smallDisk(context, 64);
  // Only then has Redis saved whatever it has acknowledged. It exits when it cannot.
  const redis =
    store === 'Redis' && (await startRedis(context, { ...disk, options: ['--appendfsync', 'always'] }));
  const start = () =>
    redis ? serve({ PADDOCK_REDIS_URL: redis.url }) : serve({ PADDOCK_DATA_DIR: disk.dir }, disk.prefix);
  const services = [await start(), await start()];
  const restart = async (index, signal) => {
    await services[index].stop(signal);
    services[index] = await start();
  };
  const restartRedis = async (ms) => {
    await redis.stop();
    await sleep(ms);
    await redis.start();
  };
  const faults = {
    kill: ({ victim }) => restart(victim, 'SIGKILL'),
    terminate: ({ victim }) => restart(victim, 'SIGTERM'),
    async fill({ victim, ms }) {
      disk.fill();
      await sleep(ms);
      if (ms % 2 === 0) await restart(victim, 'SIGKILL');
      disk.empty();
      if (redis) await restartRedis(0);
    },
    ...(redis && { redis: ({ ms }) => restartRedis(ms) }),
  };
  return { services, faults };
}

test.for(['SQLite', 'Redis'])(
  'on %s, every accepted submission ends with one result, the right one',
  async (store, context) => {
    const { services, faults } = await startSystem(context, store);
    let turn = 0;
    /** As a client would: it tries again, on either service, after a 503 or a lost connection. */
    async function insist(send) {
      for (;;) {
        const response = await send(services[turn++ % 2].http).catch((error) => {
          if (!/^(ECONN|EPIPE)/.test(error.code ?? error.message)) throw error;
        });
        if (response?.ok) return response.body;
        expect(response?.status ?? 503).toBe(503);
        await sleep(100);
      }
    }

    async function submitAndCheck(first) {
      const numbers = numbersOf(first, BATCH_SIZE);
      const submissions = numbers.map((number) => ({
        id: String(number),
        language: 'hades',
        source: sourceOf(number),
      }));
      const { id } = await insist((http) =>
        http.post('/v1/batches').set('idempotency-key', String(first)).send({ tests: TESTS, submissions }),
      );
      const singles = numbersOf(first + BATCH_SIZE, JUDGE0_SIZE);
      const bodies = singles.map((number) => ({
        language_id: 1004,
        source_code: sourceOf(number),
        stdin: '2',
        expected_output: '14',
      }));
      const tokens = await insist((http) => http.post('/submissions/batch').send({ submissions: bodies }));

      return async () => {
        await expect
          .poll(() => insist((http) => http.get(`/v1/batches/${id}`)))
          .toMatchObject({ state: 'done', completed: BATCH_SIZE });
        const { results } = await insist((http) => http.get(`/v1/batches/${id}/results`));
        expect(results.map(({ id, score, tests }) => [id, score, tests.map(({ stdout }) => stdout)])).toEqual(
          numbers.map((number) => [
            String(number),
            number % 3 === 0 ? 2 : 0,
            [2, 3].map((each) => `${each * factorOf(number)}\n`),
          ]),
        );
        const path = `/submissions/batch?fields=stdout,status_id&tokens=${tokens.map(({ token }) => token)}`;
        await expect
          .poll(async () => (await insist((http) => http.get(path))).submissions)
          .toEqual(
            singles.map((number) => ({
              stdout: `${2 * factorOf(number)}\n`,
              status_id: number % 3 === 0 ? 3 : 4,
            })),
          );
      };
    }

    const milliseconds = (max) => fc.noBias(fc.integer({ min: 0, max }));
    const moment = fc.record({
      afterMs: milliseconds(500),
      victim: fc.constantFrom(0, 1),
      ms: milliseconds(7000),
    });
    const names = Object.keys(faults);
    const checks = [];
    // Each fault falls on a batch that is being stored or judged.
    for (const [round, plan] of fc.sample(moment, { seed: SEED, numRuns: BATCHES }).entries()) {
      const befall = sleep(plan.afterMs).then(() => faults[names[round % names.length]](plan));
      const [check] = await Promise.all([submitAndCheck(round * (BATCH_SIZE + JUDGE0_SIZE)), befall]);
      checks.push(check);
    }
    for (const check of checks) await check();
  },
);
