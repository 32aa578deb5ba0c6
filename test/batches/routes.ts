import { createHmac } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { ENDLESS, numbered, numberTest } from '../support/judging.js';
import { checkedClient } from '../support/openapi.js';
import { receiver } from '../support/processes.js';
import { expectProblem, FOREVER, metric } from '../support/service.js';

const create = (http, body) =>
  http.post('/v1/batches').send({ tests: [numberTest], submissions: numbered(1), ...body });

export async function finished(http, body) {
  const response = await create(http, body);
  expect(response.status).toBe(202);
  const path = response.headers.location;
  expect((await http.get(`${path}?wait=60`)).body.state).toBe('done');
  return { path, ...response.body };
}

/** The routes of batches, on either store. `serviceFor` gives a test a service that has `KEYED_SETTINGS`. */
export function testBatchRoutes(serviceFor) {
  const clientFor = async (context) =>
    (await checkedClient((await serviceFor(context)).url)).auth('a', { type: 'bearer' });

  test('results come in the order submitted, a page at a time', async (context) => {
    const http = await clientFor(context);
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
    const http = await clientFor(context);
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
    const http = await clientFor(context);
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
    const http = await clientFor(context);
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
    const http = await clientFor(context);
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
    const http = await clientFor(context);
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
      await create(http, { callbackUrl: `http://localhost:${elsewhere.port}/` }),
      400,
      `callbackUrl: localhost:${elsewhere.port} is not in PADDOCK_CALLBACK_HOSTS`,
    );
    expect(elsewhere.requests).toEqual([]);
  });
}
