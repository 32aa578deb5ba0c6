import piston from 'piston-client';
import { expect, test } from 'vitest';
import { startService, useService } from '../support/service.js';

const service = useService();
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

test('a key may be sent bare', async () => {
  const { http } = await startService({ PADDOCK_API_KEYS: 'k' });
  expect((await http.get('/api/v2/runtimes')).body).toEqual({ message: expect.stringContaining('key') });
  expect((await http.get('/api/v2/runtimes').set('authorization', 'k')).status).toBe(200);
});
