import { describe, expect, test } from 'vitest';
import { BodyBudget } from '../../src/http/plugins/body-budget.js';
import { KIB, MIB } from '../../src/run/limits.js';
import { flood, KEYED } from '../support/floods.js';
import { expectProblem, FOREVER, startService, useService } from '../support/service.js';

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
