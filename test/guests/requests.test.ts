import { describe, expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { filesOf, useGuests } from '../support/guests.js';
import { testAgainstPeer } from '../support/peers.js';
import { expectProblem, startService } from '../support/service.js';

const { service, post, run } = useGuests();

const PROGRAMS = {
  python: {
    name: 'app/start.py',
    version: 'import platform; print(platform.python_version())',
    show: "import sys; print(open('data').read(), *sys.argv[1:])",
    bytes: "print(*open('data', 'rb').read())",
    random:
      'import os, random, uuid; print(random.random(), random.Random().random(), os.urandom(4), uuid.uuid4())',
    sleep: 'import time; time.sleep(3600); print(round(time.monotonic()), round(time.time()))',
    fails: 'import helper\nhelper.divide(0)\n',
    helper: { 'app/helper.py': 'def divide(n):\n    return 1 / n\n' },
    rambles: 'raise ValueError("é" * 300_000)',
    broken: 'print(1)\nx = (1 +\n',
  },
  javascript: {
    name: 'app/start.js',
    show: "console.log(require('fs').readFileSync('data', 'utf8'), ...process.argv.slice(2))",
    bytes: "console.log(...require('fs').readFileSync('data'))",
    random: 'console.log(Math.random())',
    sleep:
      'setTimeout(() => console.log(Math.round(performance.now() / 1000), Math.round(Date.now() / 1000)), 3600_000)',
    fails: "const helper = require('./helper');\nhelper.divide(0);\n",
    helper: { 'app/helper.js': 'exports.divide = function divide(n) {\n  return 1n / BigInt(n);\n};\n' },
    rambles: 'throw new Error("é".repeat(600_000))',
    broken: 'console.log(1);\nlet x = (1 + ;\n',
  },
};

describe.each(Object.entries(PROGRAMS))('%s', (language, programs) => {
  const { name, show, bytes, random, sleep, fails, helper, rambles, broken } = programs;

  testAgainstPeer(service, language, 'quick');

  test('gets its files and arguments', async () => {
    const fields = { files: filesOf({ data: 'é\r\n' }), args: ['a b', '', '"😀\\'] };
    expect((await run(language, show, fields)).stdout).toMatch(/^é\r?\n a b {2}"😀\\\n$/);
    const files = [{ name: 'data', content: 'AP8K', encoding: 'base64' }];
    expect((await run(language, bytes, { files })).stdout).toBe('0 255 10\n');
  });

  test('has randomness that follows the seed, which is 0 by default', async () => {
    const [none, zero, one, again] = await Promise.all(
      [undefined, 0, 1, 1].map(async (seed) => (await run(language, random, { seed })).stdout),
    );
    expect([none, again]).toEqual([zero, one]);
    expect(one).not.toBe(zero);
  });

  test('sleeps at once, on clocks that start at 0 and at the request', async () => {
    const before = Date.now() / 1000;
    const [elapsed, wall] = (await run(language, sleep)).stdout.split(' ').map(Number);
    expect(elapsed).toBe(3600);
    expect(wall - 3600).toBeGreaterThan(before - 1);
    expect(wall - 3600).toBeLessThan(Date.now() / 1000 + 1);
  });

  test('names the file of an error, unless it is the main one', async () => {
    const result = await run(language, fails, { fileName: name, files: filesOf(helper) });
    expect(result).toMatchObject({
      status: 'runtime_error',
      error: { file: Object.keys(helper)[0], line: 2, trace: [{ name: 'divide', line: 2 }, { line: 2 }] },
    });
    expect(result.stderr).toContain(name);
    expect((await run(language, fails, { fileName: name })).error).not.toHaveProperty('file');
  });

  test('has an error of any length cut short', async () => {
    expect(await run(language, rambles)).toMatchObject({
      status: 'runtime_error',
      error: { message: expect.stringMatching(/^\w*Error: é{980,1000}…$/), line: 1 },
    });
  });

  test('is checked without being run', async () => {
    expect(await post('/v1/check', { language, source: fails })).toEqual({
      status: 'ok',
      stderr: '',
      error: null,
    });
    const checked = await post('/v1/check', { language, source: broken, fileName: name });
    expect(checked).toMatchObject({
      status: 'syntax_error',
      error: { line: 2 },
      stderr: expect.stringContaining(name),
    });
    expect(await run(language, broken, { fileName: name })).toMatchObject({
      ...checked,
      stdout: '',
      exitCode: 1,
    });
  });

  test("is judged with the teacher's files over its own, and a test's over both", async () => {
    const judgement = await post('/v1/judge', {
      language,
      source: show,
      files: filesOf({ data: 'teacher' }),
      tests: [
        { expected: 'teacher' },
        { files: filesOf({ data: 'test' }), args: ['x'], expected: 'test x' },
        { expected: 'teacher' },
      ],
    });
    expect(judgement).toMatchObject({ verdict: 'accepted', score: 3 });
  });
});

test("a traceback is Python's own", async () => {
  const { fails, name, helper } = PROGRAMS.python;
  expect((await run('python', fails, { fileName: name, files: filesOf(helper) })).stderr).toBe(
    `Traceback (most recent call last):
  File "app/start.py", line 2, in <module>
    helper.divide(0)
    ~~~~~~~~~~~~~^^^
  File "app/helper.py", line 2, in divide
    return 1 / n
           ~~^~~
ZeroDivisionError: division by zero
`,
  );
});

test('no traceback in a chain has a frame of ours', async () => {
  const { stderr } = await run('python', 'import sys\ntry: sys.setrecursionlimit(-1)\nfinally: 1 / 0');
  expect(stderr.match(/File ".*"/g)).toEqual(['File "main.py"', 'File "main.py"']);
});

test.each([
  [{ files: filesOf({ '../up': '' }) }, '"../up"'],
  [{ files: filesOf({ 'a/../../up': '' }) }, '"a/../../up"'],
  [{ files: filesOf({ '/absolute': '' }) }, '"/absolute" is absolute'],
  [{ files: filesOf({ 'C:\\absolute': '' }) }, 'is absolute'],
  [{ files: filesOf({ 'a\0b': '' }) }, 'not text'],
  [{ files: [...filesOf({ same: '' }), ...filesOf({ same: '' })] }, '"same" is given twice'],
  [{ files: filesOf({ a: '', 'a/b': '' }) }, '"a/b" and "a"'],
  [{ files: filesOf({ 'main.py': '' }) }, '"main.py" clashes with the source'],
  [{ fileName: '../main.py' }, '"../main.py"'],
])('%j is a 400 that names it', async (fields, detail) => {
  const program = { language: 'python', source: '', ...fields };
  expectProblem(await service.http.post('/v1/run').send(program), 400, detail);
  expectProblem(await service.http.post('/v1/check').send(program), 400, detail);
  expectProblem(
    await service.http.post('/v1/judge').send({ ...program, tests: [{ expected: '' }] }),
    400,
    detail,
  );
});

describe('a batch', () => {
  async function resultsOf(batch) {
    const { id } = await post('/v1/batches', batch);
    await service.http.get(`/v1/batches/${id}?wait=60`);
    return (await service.http.get(`/v1/batches/${id}/results`)).body.results;
  }

  test("gives the teacher's files over a student's, and fails a bad name alone", async () => {
    const own = filesOf({ data: 'student', 'mine.py': PROGRAMS.python.show });
    const results = await resultsOf({
      files: filesOf({ data: 'teacher' }),
      tests: [{ args: ['x'], expected: 'teacher x' }],
      submissions: [
        { id: 'a', language: 'py', source: 'import mine', fileName: 'lab.py', files: own },
        { id: 'b', language: 'node', source: PROGRAMS.javascript.show, files: own },
        { id: 'c', language: 'python', source: '', files: filesOf({ '../up': '' }) },
      ],
    });
    expect(results).toMatchObject([
      { verdict: 'accepted' },
      { verdict: 'accepted' },
      { verdict: 'invalid_submission', reason: expect.stringContaining('"../up"') },
    ]);
  });

  test('gives each language its own default limits, unless they are stated', async () => {
    const submissions = [
      { id: 'python', language: 'python', source: `print(" " * ${2 * MIB})` },
      { id: 'hades', language: 'hades', source: `print(' ' * ${2 * MIB})` },
    ];
    const verdicts = async (limits) =>
      (await resultsOf({ submissions, tests: [{ expected: '' }], limits })).map(({ verdict }) => verdict);
    expect(await verdicts(undefined)).toEqual(['accepted', 'output_limit']);
    expect(await verdicts({ outputBytes: MIB })).toEqual(['output_limit', 'output_limit']);
  });
});

describe('the list of languages', () => {
  const listOf = async ({ http }) => {
    const { body } = await http.get('/v1/languages');
    return Object.fromEntries((body.languages ?? body).map((language) => [language.id, language]));
  };

  test('has true versions and default limits', async () => {
    const { python, javascript, hades } = await listOf(service);
    expect((await run('python', PROGRAMS.python.version)).stdout).toBe(`${python.version}\n`);
    const limits = { steps: 1e9, memoryBytes: 256 * MIB, outputBytes: 16 * MIB };
    expect(python.limits).toMatchObject({ ...limits, depth: 2 ** 20 });
    expect(javascript).toMatchObject({ name: 'JavaScript (QuickJS)', limits });
    expect(hades.limits.steps).toBe(1e8);
  });

  test("follows PADDOCK_LANGUAGES and the operator's defaults", async () => {
    const other = await startService({ PADDOCK_LANGUAGES: 'js, hades', PADDOCK_DEFAULT_STEPS: '5000000' });
    const list = await listOf(other);
    expect(Object.keys(list)).toEqual(['hades', 'javascript']);
    expect(list.javascript.limits.steps).toBe(5e6);
    const send = (language) => other.http.post('/v1/run').send({ language, source: 'for (;;);' });
    expect((await send('js')).body).toMatchObject({ status: 'step_limit', usage: { steps: 5e6 } });
    expectProblem(await send('python'), 400, 'PADDOCK_LANGUAGES');
    await expect(startService({ PADDOCK_LANGUAGES: 'cobol' })).rejects.toThrow('cobol');
  });
});
