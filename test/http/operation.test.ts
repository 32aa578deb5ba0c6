import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, test } from 'vitest';
import { MAX_FAILED_ATTEMPTS } from '../../src/http/plugins/access.js';
import { readSettings } from '../../src/http/settings.js';
import { ENDLESS } from '../support/judging.js';
import { serve } from '../support/processes.js';
import { expectProblem, FOREVER, metric, NO_LIMITS, startService, useService } from '../support/service.js';
import { watchWorkers } from '../support/workers.js';

const PUBLIC = [
  '/healthz',
  '/readyz',
  '/',
  '/playground/main.js',
  '/playground/config.json',
  '/openapi.yaml',
  '/docs',
];
const endless = { language: 'hades', source: ENDLESS, limits: FOREVER };

function startEndlessRun(url) {
  const controller = new AbortController();
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(endless),
  };
  fetch(`${url}/v1/run`, { ...request, signal: controller.signal }).catch(() => undefined);
  return controller;
}

/** The tests that share it use a key or an address of their own, since its counts last. */
const guarded = useService({
  PADDOCK_API_KEYS: 'first, second, right',
  PADDOCK_TRUST_PROXY: 'loopback',
  PADDOCK_CORS_ORIGINS: 'https://school.example',
});

/** The tests that share it leave no work behind. */
const open = useService({ ...NO_LIMITS, PADDOCK_QUEUE_LENGTH: '1', PADDOCK_RATE_LIMIT: '0' });

describe('keys', () => {
  test('guard everything but health, the playground and the docs', async () => {
    const { http } = guarded;
    for (const path of PUBLIC) expect((await http.get(path)).status, path).toBe(200);
    for (const path of ['/v1/languages', '/metrics', '/v1/batches/x', '/%761/languages']) {
      expectProblem(await http.get(path), 401, 'Authorization');
    }
    for (const header of ['Bearer firs', 'Bearer first,second', 'Bearer ', 'first', 'Basic first']) {
      const response = await http.get('/v1/languages').set('authorization', header);
      expect([response.status, response.headers['www-authenticate']]).toEqual([401, 'Bearer']);
    }
    expect((await http.get('/v1/languages').set('authorization', 'bearer second')).status).toBe(200);
  });

  test('failed attempts are limited by address, without locking out a valid key', async () => {
    const attempt = (key) =>
      guarded.http.get('/v1/languages').set('x-forwarded-for', '192.0.2.1').auth(key, { type: 'bearer' });
    for (let count = 0; count < MAX_FAILED_ATTEMPTS; count++)
      expect((await attempt(`wrong${count}`)).status).toBe(401);
    expectProblem(await attempt('another'), 429, 'failed attempts');
    expect((await attempt('right')).status).toBe(200);
  });
});

describe('rate limits', () => {
  test('are for each key, with the usual headers, and spare health routes', async () => {
    const { http } = await startService({ PADDOCK_API_KEYS: 'a,b', PADDOCK_RATE_LIMIT: '2' });
    const call = (key) => http.get('/v1/languages').auth(key, { type: 'bearer' });
    expect((await call('a')).headers).toMatchObject({
      'x-ratelimit-limit': '2',
      'x-ratelimit-remaining': '1',
    });
    await call('a');
    const refused = await call('a');
    expectProblem(refused, 429, 'More than 2 requests a minute');
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    expect((await call('b')).status).toBe(200);
    for (let count = 0; count < 5; count++) expect((await http.get('/healthz')).status).toBe(200);
  });

  test.each([
    ['', 429],
    ['loopback', 200],
  ])('with PADDOCK_TRUST_PROXY=%j, a second forwarded address gets %i', async (trust, status) => {
    const { http } = await startService({ PADDOCK_RATE_LIMIT: '1', PADDOCK_TRUST_PROXY: trust });
    await http.get('/v1/languages').set('x-forwarded-for', '192.0.2.1');
    expect((await http.get('/v1/languages').set('x-forwarded-for', '192.0.2.2')).status).toBe(status);
  });
});

test('CORS is off unless an origin is listed', async () => {
  const allowed = async ({ http }, origin) =>
    (await http.options('/v1/run').set({ origin, 'access-control-request-method': 'POST' })).headers[
      'access-control-allow-origin'
    ];
  expect(await allowed(guarded, 'https://school.example')).toBe('https://school.example');
  expect(await allowed(guarded, 'https://other.example')).toBeUndefined();
  expect(await allowed(open, 'https://school.example')).toBeUndefined();
});

describe('a client', () => {
  const impatient = useService({ PADDOCK_CLIENT_TIMEOUT_MS: '200' });

  test.each([
    ['headers', 'POST /v1/run HTTP/1.1\r\nHost: x\r\n'],
    [
      'body',
      'POST /v1/run HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{',
    ],
  ])('that never finishes its %s is cut off', async (_, start) => {
    const socket = connect(Number(new URL(impatient.url).port), '127.0.0.1');
    socket.write(start);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 408 /);
    await once(socket.resume(), 'close');
  });
});

test('a full queue is a 503, and work whose caller has gone is dropped', async () => {
  const { http, url } = open;
  const callers = [startEndlessRun(url), startEndlessRun(url)];
  await expect.poll(() => metric(http, 'paddock_queue_depth')).toBe(1);
  const refused = await http.post('/v1/run').send(endless);
  expectProblem(refused, 503, 'The queue is full');
  expect(refused.headers['retry-after']).toBe('1');

  for (const caller of callers) caller.abort();
  await expect.poll(() => metric(http, 'paddock_workers_busy')).toBe(0);
  expect(await metric(http, 'paddock_queue_depth')).toBe(0);
});

test('a dead worker is a 500 that shows nothing of the host, and is counted', async () => {
  const workers = watchWorkers();
  const { http } = await startService({ ...NO_LIMITS, PADDOCK_RATE_LIMIT: '0' });
  const answer = http
    .post('/v1/run')
    .send(endless)
    .then((response) => response);
  await expect.poll(() => metric(http, 'paddock_workers_busy')).toBe(1);
  await workers[0].terminate();
  expectProblem(await answer, 500, 'The worker failed');
  expect((await answer).text).not.toMatch(/\.[jt]s\b/);
  expect(await metric(http, 'paddock_worker_restarts_total')).toBe(1);
  expect((await http.post('/v1/run').send({ language: 'calc', source: '1' })).body.status).toBe('ok');
});

test('metrics count runs by language and status', async () => {
  const { http } = await startService();
  for (const source of ['1', '2', '1 / 0']) await http.post('/v1/run').send({ language: 'HD', source });
  expect(await metric(http, 'paddock_runs_total{language="hades",status="ok"}')).toBe(2);
  expect(await metric(http, 'paddock_runs_total{language="hades",status="runtime_error"}')).toBe(1);
  expect(await metric(http, 'paddock_run_duration_seconds_count{language="hades"}')).toBe(3);
  expect(await metric(http, 'paddock_queue_wait_seconds_count')).toBe(3);
});

test('SIGTERM stops intake, finishes what it has taken and exits 0', async () => {
  const { http, url, stop } = await serve(NO_LIMITS);
  // This one keeps the service from ending for as long as the test needs, and the other waits behind it.
  const holder = startEndlessRun(url);
  await expect.poll(() => metric(http, 'paddock_workers_busy')).toBe(1);
  const answer = http
    .post('/v1/run')
    .send({ ...endless, limits: { ...FOREVER, timeMs: 200 } })
    .then(({ body }) => body);
  await expect.poll(() => metric(http, 'paddock_queue_depth')).toBe(1);
  const exited = stop('SIGTERM');
  await expect.poll(async () => (await http.get('/readyz')).status).toBe(503);
  expect((await http.get('/healthz')).status).toBe(200);
  expectProblem(await http.post('/v1/run').send({ language: 'calc', source: '1' }), 503, 'shutting down');
  holder.abort();
  expect((await answer).status).toBe('time_limit');
  expect(await exited).toBe(0);
});

test.each([
  ['PORT', '70000'],
  ['PADDOCK_WORKERS', '0'],
  ['PADDOCK_RATE_LIMIT', '1e3'],
  ['PADDOCK_ENGINE', 'fast'],
  ['PADDOCK_API_KEYS', ' , '],
  ['PADDOCK_REDIS_URL', 'http://127.0.0.1'],
  ['PADDOCK_CALLBACK_HOSTS', 'https://school.example/hook'],
  ['PADDOCK_CORS_ORIGINS', 'school.example'],
  ['PADDOCK_TRUST_PROXY', 'maybe'],
  ['PADDOCK_TRUST_PROXY', '10.0.0.0/33'],
  ['PADDOCK_API_KEYS', 'two words'],
  ['PADDOCK_DEFAULT_TIME_MS', '30001'],
])('a wrong %s is named', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must `));
});

test.each([
  [{ PADDOCK_TRUST_PROXY: 'TRUE' }, { trustProxy: true }],
  [
    { PADDOCK_TRUST_PROXY: '10.0.0.0/8, ::1,fd00::/64,loopback' },
    { trustProxy: ['10.0.0.0/8', '::1', 'fd00::/64', 'loopback'] },
  ],
  [
    { PADDOCK_RATE_LIMIT: '0', PORT: ' ' },
    { rateLimit: 0, port: 3000 },
  ],
  [{ PADDOCK_LANGUAGES: 'PY,kimi' }, { offer: { offered: ['kimi', 'python'] } }],
  [{ PADDOCK_CALLBACK_HOSTS: 'School.Example:80' }, { callbackHosts: ['school.example:80'] }],
  [{ PADDOCK_REDIS_URL: 'rediss://:secret@cache:6380/2' }, { redisUrl: 'rediss://:secret@cache:6380/2' }],
  [{ PADDOCK_MAX_STEPS: '7' }, { defaultLimits: { steps: 7 }, maxLimits: { steps: 7 } }],
])('%j is read', (environment, settings) => {
  expect(readSettings(environment)).toMatchObject(settings);
});
