import piston from 'piston-client';
import { describe, expect, test } from 'vitest';
import { useKeyedService, useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const keyed = useKeyedService();
const execute = (content, fields = {}) =>
  service.http
    .post('/api/v2/execute')
    .send({ language: 'hades', version: '*', files: [{ content }], ...fields });

test('the real client works', async () => {
  const client = piston({ server: service.url });
  expect(await client.runtimes()).toContainEqual({
    language: 'hades',
    version: '1.0.0',
    aliases: ['hds', 'hd'],
  });
  expect(await client.execute('hades', "print('hi ', input())", { stdin: 'Ada' })).toEqual({
    language: 'hades',
    version: '1.0.0',
    run: {
      stdout: 'hi Ada\n',
      stderr: '',
      output: 'hi Ada\n',
      code: 0,
      signal: null,
      message: null,
      status: null,
      cpu_time: expect.any(Number),
      wall_time: expect.any(Number),
      memory: 0,
    },
  });
});

test.each(['*', '1', '1.x', '^1.0.0', '>=0.5 <2', '1.0.0'])(
  'an alias with the version %s',
  async (version) => {
    expect((await execute('1', { language: 'hd', version })).body.language).toBe('hades');
  },
);

test.each(['base64', 'hex'] as const)('a file in %s', async (encoding) => {
  const files = [{ content: Buffer.from("print('あ')").toString(encoding), encoding }];
  expect((await execute('', { files })).body.run.stdout).toBe('あ\n');
});

test.each([
  [
    'print(1); 1 / 0',
    {},
    { code: 1, signal: null, status: 'RE', output: expect.stringMatching(/^1\nInterpreterError/) },
  ],
  ['(', {}, { code: 1, status: 'RE' }],
  [
    'while (TRUE) { }',
    { run_timeout: 50 },
    { code: null, signal: 'SIGKILL', status: 'TO', message: 'Time limit of 50 ms exceeded' },
  ],
  ['while (TRUE) { print(1) }', { run_timeout: 30_000 }, { signal: 'SIGKILL', status: 'OL' }],
  ['[0] * 1000000', { run_memory_limit: 1_000_000 }, { signal: 'SIGKILL', status: 'SG' }],
  ['[0] * 20000000', { run_memory_limit: -1, run_timeout: 30_000 }, { code: 0 }],
  ['for (i: int = 0; i < 50000000; i++) { }', { run_timeout: 30_000 }, { code: 0 }],
])('the ending of %s', async (source, fields, ending) =>
  expect((await execute(source, fields)).body.run).toMatchObject(ending),
);

test.each([
  [{ language: 'cobol' }, 'cobol-* runtime is unknown'],
  [{ version: '2.x' }, 'hades-2.x runtime is unknown'],
  [{ version: undefined }, 'version: is required'],
  [{ files: [] }, 'files: must not be empty'],
  [{ files: [{ content: 1 }] }, 'files[0].content: must be a string, not 1'],
  [
    { files: [{ content: 'print(1)', encoding: 'base64' }] },
    'files[0].content: must be UTF-8 text in base64',
  ],
  [{ run_timeout: 30_001 }, 'run_timeout cannot exceed the configured limit of 30000'],
])('%j is a 400 with a message', async (fields, message) => {
  const { status, body } = await execute('1', fields);
  expect([status, body]).toEqual([400, { message }]);
});

test('a key may be sent bare, and the list of runtimes needs none', async () => {
  const { http } = keyed;
  const post = () =>
    http.post('/api/v2/execute').send({ language: 'calc', version: '*', files: [{ content: '1' }] });
  expect((await post()).body).toEqual({ message: expect.stringContaining('key') });
  expect((await post().set('authorization', 'a')).status).toBe(200);
  expect((await http.get('/api/v2/runtimes')).status).toBe(200);
});

describe('the mainstream languages', () => {
  test('the real client runs Python and C++ with its own defaults', async () => {
    const client = piston({ server: service.url });
    expect(
      await client.execute('python', 'import sys; print(sys.argv[1:], repr(sys.stdin.read()))', {
        stdin: 'a',
      }),
    ).toMatchObject({
      language: 'python',
      run: { stdout: "['1', '2', '3'] 'a\\n'\n", code: 0 },
    });
    expect(
      await client.execute(
        'c++',
        '#include <cstdio>\nint main(int count, char**) { printf("%d", count); return 3; }',
      ),
    ).toMatchObject({
      language: 'c++',
      compile: { code: 0, output: '' },
      run: { stdout: '4', code: 3, signal: null, status: 'RE' },
    });
  }, 180_000);

  test.each([
    ['python', '3.10.0', 200],
    ['py3', '3.10.0-alpha.7', 200],
    ['python', '3', 200],
    ['python', '2.7.18', 400],
    ['node-js', '18.15.0', 200],
    ['javascript', 'latest', 400],
    ['gcc', '10.2.0', 200],
  ])('%s %s is a %i', async (language, version, status) => {
    const answer = await execute('', { language, version });
    expect(answer.status).toBe(status);
    if (status === 200) expect(answer.body.version).not.toBe(version);
  });

  test('other files are modules, sources and data', async () => {
    const python = [
      { name: 'data.bin', content: 'ff00', encoding: 'hex' },
      { name: 'app.py', content: 'import util; print(__file__[-6:], util.x)' },
      { name: './util.py', content: "x = open('data.bin', 'rb').read()" },
    ];
    expect((await execute('', { language: 'python', files: python })).body.run.stdout).toBe(
      "app.py b'\\xff\\x00'\n",
    );
    const c = [
      { content: 'int seven(void); int main(void) { return seven(); }' },
      { content: 'int seven(void) { return 7; }' },
    ];
    expect((await execute('', { language: 'c', files: c })).body.run.code).toBe(7);
    const outside = [{ content: '' }, { name: '../x', content: '' }];
    expect((await execute('', { language: 'python', files: outside })).body.message).toContain(
      'leaves its folder',
    );
  });

  test('a compile error is in both stages, and a fault is a signal', async () => {
    const { compile, run } = (await execute('int main(void) { return x; }', { language: 'c' })).body;
    expect(compile).toMatchObject({ code: 1, stderr: expect.stringContaining("undeclared identifier 'x'") });
    expect(run).toEqual(compile);
    const crash = 'int main(int count, char **args) { return 1 / (count - 1); }';
    expect((await execute(crash, { language: 'c' })).body.run).toMatchObject({
      code: null,
      signal: 'SIGFPE',
      status: 'SG',
    });
  });
});
