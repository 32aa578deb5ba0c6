import { createHmac } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { whyRefused } from '../../src/batches/callback-hosts.js';
import { MIB } from '../../src/run/limits.js';
import { ENDLESS, numbered, numberTest } from '../support/judging.js';
import { receiver, STORES } from '../support/processes.js';
import { expectProblem, FOREVER, metric, NO_LIMITS, startService } from '../support/service.js';

const create = (http, body) =>
  http.post('/v1/batches').send({ tests: [numberTest], submissions: numbered(1), ...body });

async function finished(http, body) {
  const response = await create(http, body);
  expect(response.status).toBe(202);
  const path = response.headers.location;
  expect((await http.get(`${path}?wait=60`)).body.state).toBe('done');
  return { path, ...response.body };
}

describe.each(Object.entries(STORES))('on %s', (_, newStore) => {
  const start = async (context, settings = {}) =>
    startService({ ...(await newStore(context)), PADDOCK_RATE_LIMIT: '0', ...settings });

  test('results come in the order submitted, a page at a time', async (context) => {
    const { http } = await start(context);
    const { id, path } = await finished(http, { submissions: numbered(130) });
    expect(id).toMatch(/^[0-9a-f-]{36}$/);
    expect((await http.get(path)).body).toEqual({ id, state: 'done', total: 130, completed: 130 });

    const ids = async (query) =>
      (await http.get(`${path}/results${query}`)).body.results.map((result) => result.id);
    expect(await ids('')).toEqual(numbered(100).map((each) => each.id));
    expect(await ids('?offset=128&limit=1000')).toEqual(['s128', 's129']);
    expect(await ids('?offset=500')).toEqual([]);
    expect((await http.get(`${path}/results?limit=2`)).body).toMatchObject({
      total: 130,
      results: [
        { verdict: 'accepted', score: 1 },
        { verdict: 'wrong_answer', score: 0, tests: [{ stdout: '1\n' }] },
      ],
    });
    expectProblem(await http.get(`${path}/results?limit=1001`), 400, 'limit: must be at most 1000');
    expectProblem(await http.get(`${path}?wait=61`), 400, 'wait: must be at most 60');
  });

  test('a submission that cannot be run fails alone, and odd text comes back whole', async (context) => {
    const { http } = await start(context);
    const submissions = [
      { id: 'unknown', language: 'cobol', source: '' },
      { id: 'large', language: 'calc', source: ' '.repeat(MIB + 1) },
      { id: 'broken', language: 'kimi', source: '(' },
      { id: 'a\0😀\ud800', language: 'HADES', source: "print('a\0b')" },
    ];
    const { path } = await finished(http, { submissions, tests: [{ expected: 'a\0b' }] });
    expect((await http.get(`${path}/results`)).body.results).toMatchObject([
      {
        verdict: 'invalid_submission',
        score: null,
        reason: expect.stringContaining('unknown language "cobol"'),
      },
      { verdict: 'invalid_submission', score: null, reason: expect.stringContaining('too large') },
      { verdict: 'syntax_error', score: 0 },
      { id: 'a\0😀\ud800', verdict: 'accepted', tests: [{ stdout: 'a\0b\n' }] },
    ]);
  });

  test('CSV has every result, quoted, and no formula', async (context) => {
    const { http } = await start(context);
    const odd = ['a,"b"\nc', '=1+1', ' @x', '-2', '\tq', 'a;=b'].map((id) => ({
      id,
      language: 'hades',
      source: 'print(0)',
    }));
    const { path } = await finished(http, {
      submissions: [...odd, ...numbered(120)],
      tests: [{ ...numberTest, name: '+t' }],
    });
    const response = await http.get(`${path}/results?format=csv`);
    const rows = parse(response.text);
    expect(response.type).toBe('text/csv');
    expect(rows).toHaveLength(127);
    expect(rows.slice(0, 2)).toEqual([
      ['id', 'verdict', 'score', 'maxScore', 'reason', "'+t"],
      ['a,"b"\nc', 'accepted', '1', '1', '', 'accepted'],
    ]);
    expect(rows.slice(2, 6).map(([id]) => id)).toEqual(["'=1+1", "' @x", "'-2", "'\tq"]);
    expect(response.text).toContain('"a;=b"');
  });

  test('a key sees only its own batches, and has its own idempotency keys', async (context) => {
    const { http } = await start(context, { PADDOCK_API_KEYS: 'a,b' });
    const as = (key, request) => request.auth(key, { type: 'bearer' }).set('idempotency-key', 'once');
    const { id } = (await as('a', create(http, {}))).body;
    expect((await as('a', create(http, {}))).body.id).toBe(id);
    expectProblem(await as('a', create(http, { submissions: numbered(2) })), 422, 'Idempotency-Key');
    expect((await as('b', create(http, {}))).body.id).not.toBe(id);

    const path = `/v1/batches/${id}`;
    for (const request of [http.get(path), http.get(`${path}/results`), http.delete(path)]) {
      expectProblem(await as('b', request), 404, 'no such batch');
    }
    expect((await as('a', http.get(path))).status).toBe(200);
  });

  test('a running batch leaves room for runs, and deleting it stops it', async (context) => {
    const { http } = await start(context, NO_LIMITS);
    const { location } = (await create(http, { submissions: numbered(5, ENDLESS), limits: FOREVER })).headers;
    await expect.poll(() => metric(http, 'paddock_workers_busy')).toBe(1);
    expect((await http.get(`${location}?wait=0.1`)).body).toMatchObject({ state: 'running', completed: 0 });
    expect((await http.post('/v1/run').send({ language: 'calc', source: '1' })).body.status).toBe('ok');

    expect((await http.delete(location)).status).toBe(204);
    expectProblem(await http.get(location), 404, 'no such batch');
    await finished(http, {});
  });

  test('a callback is signed, retried, follows no redirect, and shows on the batch', async (context) => {
    const elsewhere = await receiver();
    const hook = await receiver((response, count) =>
      response.writeHead(count === 1 ? 307 : 204, { location: elsewhere.url }).end(),
    );
    const { http } = await start(context, { PADDOCK_CALLBACK_HOSTS: hook.host });
    const { id, path, callbackSecret } = await finished(http, { callbackUrl: hook.url });
    await expect
      .poll(async () => (await http.get(path)).body.callback)
      .toEqual({ url: hook.url, state: 'delivered', attempts: 2 });

    const { method, headers, body } = hook.requests[1];
    expect([method, JSON.parse(body)]).toEqual(['POST', { id, state: 'done', total: 1, completed: 1 }]);
    const signature = createHmac('sha256', callbackSecret)
      .update(`${headers['x-paddock-timestamp']}.${body}`)
      .digest('hex');
    expect(headers['x-paddock-signature']).toBe(`sha256=${signature}`);

    expectProblem(
      await create(http, { callbackUrl: elsewhere.url }),
      400,
      `callbackUrl: ${elsewhere.host} is not in PADDOCK_CALLBACK_HOSTS`,
    );
    expect(elsewhere.requests).toEqual([]);
  });
});

test('a batch holds up to 10,000 submissions, in up to 64 MiB', async () => {
  const { http } = await startService({ PADDOCK_BATCH_CONCURRENCY: '0' });
  const { headers } = await create(http, { submissions: numbered(10_000, ' '.repeat(2000)) });
  expect((await http.get(headers.location)).body).toMatchObject({ state: 'queued', total: 10_000 });
  expectProblem(
    await create(http, { submissions: numbered(10_001) }),
    400,
    'submissions: must have at most 10000 items',
  );
  expectProblem(
    await http
      .post('/v1/batches')
      .type('json')
      .send('{}'.padEnd(64 * MIB + 1)),
    413,
    '67108864',
  );
});

test("the service's own secret signs callbacks, and is not given out", async () => {
  const hook = await receiver();
  const { http } = await startService({
    PADDOCK_CALLBACK_HOSTS: '127.0.0.1',
    PADDOCK_CALLBACK_SECRET: 'ours',
  });
  expect(await finished(http, { callbackUrl: hook.url })).not.toHaveProperty('callbackSecret');
  await expect.poll(() => hook.requests.length).toBe(1);
  const [{ headers, body }] = hook.requests;
  expect(headers['x-paddock-signature']).toBe(
    `sha256=${createHmac('sha256', 'ours').update(`${headers['x-paddock-timestamp']}.${body}`).digest('hex')}`,
  );
});

// Only the rule is asked: nothing is sent to any of these.
test.each([
  ['https://School.example/a', ['school.example'], undefined],
  ['https://school.example/', ['school.example:443'], undefined],
  ['http://school.example/', ['school.example:443'], 'is not in'],
  ['https://school.example.other.example/', ['school.example'], 'is not in'],
  ['https://school.example@other.example/', ['school.example'], 'user name'],
  ['http://school.example:10080/', ['school.example'], 'with its port'],
  ['http://school.example:10080/', ['school.example:10080'], undefined],
  ['ftp://school.example/', ['school.example'], 'http or https'],
  ['https://school.example/', [], 'turned off'],
])('the allow-list on %s with %j', (url, hosts, objection) => {
  expect(whyRefused(url, hosts)).toEqual(objection && expect.stringContaining(objection));
});
