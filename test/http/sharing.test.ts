import { describe, expect, onTestFinished, test } from 'vitest';
import { BodyBudget } from '../../src/http/plugins/body-budget.js';
import { KIB, MIB } from '../../src/run/limits.js';
import { createBatch, expectOneResultEach } from '../support/faults.js';
import { ENDLESS, numbered, SLOW } from '../support/judging.js';
import { STORES } from '../support/processes.js';
import { expectProblem, FOREVER, metric, NO_LIMITS, startService, useService } from '../support/service.js';

const KEYED = { ...NO_LIMITS, PADDOCK_API_KEYS: 'a,b', PADDOCK_RATE_LIMIT: '0' };

/** Keeps `count` runs in flight until the test ends. Gives the statuses of their answers so far. */
function flood(url, count, headers, timeMs) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const statuses = [];
  const body = JSON.stringify({ language: 'hades', source: ENDLESS, limits: { ...FOREVER, timeMs } });
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
    signal: controller.signal,
  };
  const keepOn = async () => {
    while (statuses.at(-1) !== 503) statuses.push((await fetch(`${url}/v1/run`, request)).status);
  };
  for (let index = 0; index < count; index++) keepOn().catch(() => undefined);
  return statuses;
}

const judge0 = async (http, source_code) =>
  (await http.post('/submissions?wait=true').send({ language_id: 1004, source_code })).body.stdout;

describe.each(Object.entries(STORES))('on %s', (_, newStore) => {
  test.for(['a', 'b'])(
    "beside a's flood of runs, the Judge0 submission and the batch of %s end",
    async (key, context) => {
      const { http, url } = await startService({ ...(await newStore(context)), ...KEYED });
      const statuses = flood(url, 5, { authorization: 'Bearer a' }, 100);
      await expect.poll(() => statuses.length).toBeGreaterThan(0);
      http.auth(key, { type: 'bearer' });
      expect(await judge0(http, `${SLOW} print(1)`)).toBe('1\n');
      await expectOneResultEach(http, (await createBatch(http, numbered(2, SLOW))).headers.location, 2);
    },
  );

  test("endless submissions hold up neither Judge0's short ones nor another key's short batch", async (context) => {
    const { http } = await startService({ ...(await newStore(context)), ...KEYED });
    http.auth('a', { type: 'bearer' });
    for (let count = 0; count < 3; count++) {
      await createBatch(http, numbered(5, ENDLESS), { limits: FOREVER }).expect(202);
      await http
        .post('/submissions')
        .send({ language_id: 1004, source_code: ENDLESS, cpu_time_limit: 1000 })
        .expect(201);
    }
    await expect.poll(() => metric(http, 'paddock_queue_depth')).toBe(4);
    expect(await judge0(http, 'print(1)')).toBe('1\n');
    http.auth('b', { type: 'bearer' });
    await expectOneResultEach(http, (await createBatch(http, numbered(20))).headers.location, 20);
  });
});

test.each([
  ['key', KEYED, { authorization: 'Bearer a' }, { authorization: 'Bearer b' }],
  [
    'address',
    { ...KEYED, PADDOCK_API_KEYS: '', PADDOCK_TRUST_PROXY: 'loopback' },
    { 'x-forwarded-for': '192.0.2.1' },
    {},
  ],
])('one %s that fills the queue gets the 503s itself', async (_, settings, flooder, other) => {
  const { http, url } = await startService({ ...settings, PADDOCK_QUEUE_LENGTH: '4' });
  const statuses = flood(url, 6, flooder, FOREVER.timeMs);
  await expect.poll(() => statuses).toEqual([503]);
  expect((await http.post('/v1/run').set(other).send({ language: 'calc', source: '1' })).body.status).toBe(
    'ok',
  );
  await expect.poll(() => statuses).toEqual([503, 503]);
});

test('so does one that fills the memory for bodies', () => {
  const budget = new BodyBudget();
  budget.add('a', 300 * MIB);
  budget.add('b', 10 * MIB);
  expect([budget.isSpentFor('a'), budget.isSpentFor('b')]).toEqual([true, false]);
  budget.add('a', -100 * MIB);
  expect(budget.isSpentFor('a')).toBe(false);
});

describe('a batch that is read in another thread', () => {
  const service = useService({ PADDOCK_RATE_LIMIT: '0' });
  const padded = (text) => Buffer.concat([Buffer.from(text, 'latin1'), Buffer.alloc(300 * KIB, ' ')]);
  const post = (bytes) =>
    service.http
      .post('/v1/batches')
      .type('json')
      .serialize((body) => body)
      .send(bytes);

  test.each([
    ['{"tests": []}', 400],
    [
      '{"tests": [{"expected": ""}], "submissions": [{"id": "a", "language": "calc", "source": ""}], "limits": {"steps": 1e15}}',
      400,
    ],
    ['{"tests": ]', 400],
    ['null', 400],
    ['"\xff"', 400],
    [`[${'0,'.repeat(200_001)}0]`, 413],
  ])('is refused as a small one is: %#', async (text, status) => {
    const small = await post(Buffer.from(text, 'latin1'));
    expectProblem(await post(padded(text)), status, small.body.detail);
  });

  test('keeps large tests whole and in order, however its body is framed', async () => {
    const tests = ['é', 'b', '😀'].map((letter) => ({
      stdin: letter.repeat(400_000),
      expected: letter.repeat(400_000),
      name: letter,
    }));
    const body = JSON.stringify({
      tests,
      limits: { outputBytes: 2 * MIB },
      submissions: [{ id: 'echo', language: 'hades', source: 'print(input())' }],
    });
    const chunked: any = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: new Blob([body]).stream(),
      duplex: 'half',
    };
    const { id }: any = await (await fetch(`${service.url}/v1/batches`, chunked)).json();
    await service.http.get(`/v1/batches/${id}?wait=60`);
    expect((await service.http.get(`/v1/batches/${id}/results?format=csv`)).text).toBe(
      'id,verdict,score,maxScore,reason,é,b,😀\r\necho,accepted,3,3,,accepted,accepted,accepted\r\n',
    );
  });
});
