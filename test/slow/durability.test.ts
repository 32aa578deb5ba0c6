import { describe, expect, test } from 'vitest';
import { MAX_DELIVERIES } from '../../src/batches/runner.js';
import { openBatches, resultsOf } from '../support/batches.js';
import { expectOneResultEach } from '../support/faults.js';
import { numbered, numberTest, SLOW } from '../support/judging.js';
import { background, PADDOCK, serve, startRedis, STORES } from '../support/processes.js';
import { expectProblem } from '../support/service.js';

const COUNT = 60;

async function submit(http) {
  const { headers } = await http
    .post('/v1/batches')
    .send({ tests: [numberTest], submissions: numbered(COUNT, SLOW), limits: { timeMs: 30_000 } });
  return headers.location;
}

const completed = async (http, path) => (await http.get(path)).body.completed;

describe.each(Object.entries(STORES))('on %s', (_, newStore) => {
  test.for([
    ['SIGKILL', null],
    ['SIGTERM', 0],
  ])('a batch and a Judge0 token resume after %s', async ([signal, exitCode], context) => {
    const settings = await newStore(context);
    const first = await serve(settings);
    const path = await submit(first.http);
    await expect.poll(() => completed(first.http, path)).toBeGreaterThan(2);
    const { token } = (
      await first.http.post('/submissions').send({ language_id: 1004, source_code: `${SLOW} print(7)` })
    ).body;
    expect(await completed(first.http, path)).toBeLessThan(COUNT);
    expect(await first.stop(signal)).toBe(exitCode);

    const { http } = await serve(settings);
    await expectOneResultEach(http, path, COUNT);
    await expect.poll(async () => (await http.get(`/submissions/${token}`)).body.stdout).toBe('7\n');
  });

  test('a submission that keeps taking its whole process down ends as judge_error', async (context) => {
    let tries = 0;
    const judge = () => {
      throw new Error(`try ${++tries}`);
    };
    expect(await resultsOf(await openBatches(newStore(context), { judge }), 1)).toEqual([
      ['judge_error', null],
    ]);
    expect(tries).toBe(MAX_DELIVERIES);
  });
});

describe('with Redis', () => {
  const worker = (settings) =>
    background(process.execPath, [PADDOCK, 'worker'], { env: { ...settings, PADDOCK_WORKERS: '1' } });

  test('another worker finishes what a killed one held', async (context) => {
    const settings = await STORES.Redis(context);
    const { http } = await serve({ ...settings, PADDOCK_BATCH_CONCURRENCY: '0' });
    const path = await submit(http);
    const doomed = worker(settings);
    await expect.poll(() => completed(http, path)).toBeGreaterThan(2);
    await doomed.stop();
    expect(await completed(http, path)).toBeLessThan(COUNT);

    const heir = worker(settings);
    await expectOneResultEach(http, path, COUNT);
    expect(await heir.stop('SIGTERM')).toBe(0);
  });

  test('while it is away batches are a 503 and runs work; when it is back the batch ends', async (context) => {
    const redis = await startRedis(context);
    const { http } = await serve({ PADDOCK_REDIS_URL: redis.url, PADDOCK_RATE_LIMIT: '100000' });
    const path = await submit(http);
    await expect.poll(() => completed(http, path)).toBeGreaterThan(2);
    await redis.stop();

    for (const request of [
      http.get(path),
      http.get(`${path}/results`),
      http.post('/v1/batches').send({ tests: [numberTest], submissions: numbered(1) }),
    ]) {
      const response = await request;
      expectProblem(response, 503, 'unavailable');
      expect(response.headers['retry-after']).toBe('1');
    }
    expect((await http.post('/v1/run').send({ language: 'calc', source: '1' })).body.stdout).toBe('1.0\n');

    await redis.start();
    await expectOneResultEach(http, path, COUNT);
  });

  test('the service starts and stops without it, and uses it once it comes', async (context) => {
    const redis = await startRedis(context);
    await redis.stop();
    const settings = { PADDOCK_REDIS_URL: redis.url };
    expect(await (await serve(settings)).stop('SIGTERM')).toBe(0);

    const { http } = await serve(settings);
    await redis.start();
    await expect
      .poll(
        async () =>
          (await http.post('/submissions?wait=true').send({ language_id: 1005, source_code: '1' })).body
            .stdout,
      )
      .toBe('1.0\n');
  });
});
