import { describe, expect, test } from 'vitest';
import { runResult } from '../../src/http/schemas/common.js';
import { TEACHING_LANGUAGES } from '../../src/languages/registry.js';
import { MIB } from '../../src/run/limits.js';
import { expectExamplesToRun } from '../support/listed-examples.js';
import { expectProblem, startService, useService } from '../support/service.js';

const service = useService();
const run = (body) => service.http.post('/v1/run').send(body);
const post = (text) => service.http.post('/v1/run').type('json').send(text);

test('runs a program', async () => {
  const { status, body } = await run({
    language: 'hades',
    source: 'print(int(input()) * 2)',
    stdin: '21\n',
    limits: { steps: 1000 },
  });
  expect(status).toBe(200);
  expect(body).toEqual({
    status: 'ok',
    stdout: '42\n',
    stderr: '',
    exitCode: 0,
    error: null,
    usage: { steps: 4, timeMs: expect.any(Number), memoryBytes: 0 },
  });
});

test('a program that fails is a 200, in the documented shape', async () => {
  const { status, body } = await run({
    language: 'HDS',
    source: 'count: int = 1; func f() => int { => cout } print(1); f()',
  });
  expect(status).toBe(200);
  expect(body).toMatchObject({
    status: 'runtime_error',
    stdout: '1\n',
    exitCode: 1,
    error: { hint: "Did you mean 'count'?" },
  });
  expect(runResult.parse(body)).toEqual(body);
});

test('takes 7 MB of stdin whose last line has no newline', async () => {
  const source =
    'n: int = 0; last: nothing; line: nothing; while (line = input()) { n++; last = line } print(n, last)';
  const { body } = await run({ language: 'hades', source, stdin: `${'123456789\n'.repeat(700_000)}end` });
  expect(body.stdout).toBe('700001end\n');
});

test('checks without running', async () => {
  const check = async (source) =>
    (await service.http.post('/v1/check').send({ language: 'hades', source })).body;
  expect(await check('while (TRUE) { 1 / 0 }')).toEqual({ status: 'ok', stderr: '', error: null });
  expect(await check('1 +')).toMatchObject({ status: 'syntax_error', error: { line: 1, column: 4 } });
});

test('lists the languages and the limits', async () => {
  const { languages, limits } = (await service.http.get('/v1/languages')).body;
  expect(languages.map(({ id }) => id)).toEqual([
    'kemlang',
    'kemlang-py',
    'kimi',
    'hades',
    'calc',
    'python',
    'javascript',
    'c',
    'cpp',
  ]);
  expect(limits.max).toEqual({
    steps: 1e10,
    timeMs: 30_000,
    memoryBytes: 512 * MIB,
    outputBytes: 16 * MIB,
    depth: 200_000,
  });
  expect(limits.default).toEqual({
    steps: 1e8,
    timeMs: 5000,
    memoryBytes: 128 * MIB,
    outputBytes: MIB,
    depth: 100_000,
  });
});

// The slow tests do the same for the guests, which take seconds to start.
test('every teaching language runs its own example, under each of its names', () =>
  expectExamplesToRun(service.http, TEACHING_LANGUAGES));

describe('a bad request', () => {
  const good = { language: 'calc', source: '1' };

  test.each([
    [
      { ...good, language: 'cobol' },
      'language: unknown language "cobol"; the known ones are kemlang, kemlang-py, kimi, hades, calc',
    ],
    [{ ...good, language: '__proto__' }, 'language: unknown language'],
    [{ ...good, input: '' }, 'input: unknown field'],
    [{ ...good, limits: { time: 1 } }, 'limits.time: unknown field'],
    [{ ...good, stdin: ['a'] }, 'stdin: must be a string, not an array'],
    [{ ...good, limits: { timeMs: 30_001 } }, 'limits.timeMs: must be at most 30000'],
    [{ ...good, limits: { steps: 0 } }, 'limits.steps: must be at least 1'],
    [{ ...good, limits: { depth: 1.5 } }, 'limits.depth: must be a whole number, not 1.5'],
    [{ language: 'calc' }, 'source: is required'],
    [[], 'body: must be an object, not an array'],
  ])('%j is a 400', async (body, detail) => expectProblem(await run(body), 400, detail));

  test('broken JSON, no body and bytes that are not UTF-8 are a 400', async () => {
    expectProblem(await post('{"language": '), 400, 'body: is not valid JSON');
    expectProblem(await post(''), 400, 'body: is required');
    expectProblem(await post(Buffer.from([0x22, 0xff, 0x22])).serialize((bytes) => bytes), 400, 'UTF-8');
  });

  test('another content type is a 415', async () => {
    expectProblem(
      await service.http.post('/v1/run').type('text').send(JSON.stringify(good)),
      415,
      'application/json',
    );
  });

  test('an unknown route or a broken URL gets a problem too', async () => {
    expectProblem(await service.http.get('/v1/nothing?secret=1'), 404, 'GET /v1/nothing');
    expectProblem(await service.http.get('/v1/batches/%zz'), 400, 'url');
  });

  test.each([
    ['source', MIB],
    ['stdin', 8 * MIB],
  ])('%s is measured in bytes, from both sides', async (field, bytes) => {
    const text = `//${'é'.repeat(bytes / 2 - 1)}`;
    expect((await run({ ...good, [field]: text })).body.status).toBe('ok');
    expectProblem(
      await run({ ...good, [field]: `${text}x` }),
      413,
      `${field}: must be at most ${bytes} bytes`,
    );
  });

  test('a body one byte too large is a 413', async () => {
    expect((await post(JSON.stringify(good).padEnd(16 * MIB))).body.status).toBe('ok');
    expectProblem(
      await post(JSON.stringify(good).padEnd(16 * MIB + 1)),
      413,
      'body: must be at most 16777216 bytes',
    );
  });

  test('millions of tiny values are refused before they are built, but not such text in a string', async () => {
    const many = `[${'{},'.repeat(4_000_000)}{}]`;
    expectProblem(await post(many), 413, 'JSON values');
    expect((await run({ ...good, stdin: `\\"\\${many.slice(0, MIB)}\\` })).body.status).toBe('ok');
  });
});

test('an operator can change the default and the most', async () => {
  const { http } = await startService({ PADDOCK_DEFAULT_STEPS: '50', PADDOCK_MAX_STEPS: '60' });
  const body = { language: 'hades', source: 'while (TRUE) { }' };
  expect((await http.post('/v1/run').send(body)).body.error.message).toBe('Step limit of 50 steps exceeded');
  expectProblem(await http.post('/v1/run').send({ ...body, limits: { steps: 61 } }), 400, 'at most 60');
});

test('the log has request ids, and never source, stdin or query strings', async () => {
  const secret = { language: 'hades', source: 'SECRET', stdin: 'SECRET' };
  const { headers } = await run(secret);
  await post(`${JSON.stringify(secret)}SECRET`);
  await service.http.get('/about?X-Auth-Token=SECRET').set('x-request-id', 'mine-1');
  await expect.poll(() => service.logged.join('')).toContain('"reqId":"mine-1"');
  expect(service.logged.join('')).toContain(`"reqId":"${headers['x-request-id']}"`);
  expect(service.logged.join('')).not.toContain('SECRET');
});
