import { describe, expect, test } from 'vitest';
import { receiver } from '../support/processes.js';
import { useKeyedService, useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const keyed = useKeyedService();
const HADES = 1004;
const base64 = (text) => Buffer.from(text).toString('base64');
const submit = (body, query = 'wait=true', { http } = service) =>
  http.post(`/submissions?${query}`).send({ language_id: HADES, ...body });

test('language ids are fixed', async () => {
  expect((await service.http.get('/languages/')).body.slice(0, 5)).toEqual([
    { id: 1001, name: 'KemLang' },
    { id: 1002, name: 'KemLang (Python package)' },
    { id: 1003, name: 'Kimi' },
    { id: 1004, name: 'Hades' },
    { id: 1005, name: 'Calc' },
  ]);
  expect((await service.http.get('/languages/1003')).body).toMatchObject({
    name: 'Kimi',
    is_archived: false,
    source_file: 'main.kimi',
  });
  expect((await service.http.get('/languages/70')).status).toBe(404);
});

test('the information routes answer', async () => {
  const get = async (path) => (await service.http.get(path)).body;
  expect(await get('/statuses')).toHaveLength(14);
  expect((await get('/about')).version).toBe('1.13.1');
  expect(await get('/workers')).toMatchObject([{ queue: 'default', available: 1 }]);
  const sdkFields = `allow_enable_network allow_enable_per_process_and_thread_memory_limit allow_enable_per_process_and_thread_time_limit
    allowed_languages_for_compile_options callbacks_max_tries callbacks_timeout cpu_extra_time cpu_time_limit enable_additional_files
    enable_batched_submissions enable_callbacks enable_command_line_arguments enable_compiler_options enable_network
    enable_per_process_and_thread_memory_limit enable_per_process_and_thread_time_limit enable_submission_delete enable_wait_result
    maintenance_mode max_cpu_extra_time max_cpu_time_limit max_extract_size max_file_size max_max_file_size
    max_max_processes_and_or_threads max_memory_limit max_number_of_runs max_processes_and_or_threads max_queue_size max_stack_limit
    max_submission_batch_size max_wall_time_limit memory_limit number_of_runs redirect_stderr_to_stdout stack_limit
    submission_cache_duration use_docs_as_homepage wall_time_limit`;
  expect(Object.keys(await get('/config_info'))).toEqual(expect.arrayContaining(sdkFields.split(/\s+/)));
});

test('wait=true gives the default fields, and takes what real clients send', async () => {
  const unset = {
    cpu_time_limit: null,
    memory_limit: '',
    expected_output: null,
    additional_files: null,
    compiler_options: '',
    enable_network: false,
  };
  const { status, body } = await submit({
    language_id: '1004',
    source_code: "print('あ', input())",
    stdin: 'い',
    ...unset,
    unknown: 1,
  });
  expect(status).toBe(201);
  expect(body).toEqual({
    stdout: 'あい\n',
    stderr: null,
    compile_output: null,
    message: null,
    time: expect.stringMatching(/^\d+\.\d{3}$/),
    memory: 0,
    token: expect.stringMatching(/^[0-9a-f]{8}-[0-9a-f]{4}-4/),
    status: { id: 3, description: 'Accepted' },
  });
  const form = await service.http
    .post('/submissions?wait=true')
    .type('form')
    .send({ language_id: 1005, source_code: '1 + 1' });
  expect(form.body.stdout).toBe('2.0\n');
});

test('a token is polled, shown with any fields, and deleted', async () => {
  const { body: created } = await submit({ source_code: '1', cpu_time_limit: 2 }, '');
  expect(Object.keys(created)).toEqual(['token']);
  const path = `/submissions/${created.token}`;
  await expect
    .poll(async () => (await service.http.get(`${path}?fields=status_id,stdout`)).body)
    .toEqual({ status_id: 3, stdout: null });
  expect((await service.http.get(`${path}?fields=*`)).body).toMatchObject({
    source_code: '1',
    language: { id: HADES, name: 'Hades' },
    stdin: null,
    exit_code: 0,
    cpu_time_limit: '2.0',
    memory_limit: 131_072,
    finished_at: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
  });
  expect((await service.http.get(`${path}?fields=nope,stdout`)).body).toEqual({
    error: 'invalid fields: [nope]',
  });
  expect((await service.http.get(`/v1/batches/${created.token}`)).status).toBe(404);
  expect((await service.http.delete(`${path}?fields=source_code`)).body).toEqual({
    source_code: base64('1'),
  });
  expect((await service.http.get(path)).status).toBe(404);
});

test.each([
  [{ source_code: "print('a \\n')", expected_output: 'a\r\n' }, { status: { id: 3 } }],
  [{ source_code: "print(' a')", expected_output: 'a' }, { status: { id: 4 } }],
  [
    { source_code: '1', expected_output: 'a' },
    { status: { id: 4 }, stdout: null },
  ],
  [
    { source_code: 'while (TRUE) { }', cpu_time_limit: 0.05 },
    { status: { id: 5 }, message: 'Time limit of 50 ms exceeded' },
  ],
  [
    { source_code: '(' },
    { status: { id: 6 }, stderr: null, compile_output: expect.stringMatching(/^SyntaxError/) },
  ],
  [
    { source_code: 'func f() => int { => f() } f()' },
    { status: { id: 7 }, message: expect.stringContaining('Depth limit') },
  ],
  [
    { source_code: "print('x' * 2000)", max_file_size: 1 },
    { status: { id: 8 }, stdout: 'x'.repeat(1024) },
  ],
  [
    { source_code: 'print(1); 1 / 0' },
    { status: { id: 11 }, stdout: '1\n', stderr: expect.stringContaining('Division by zero') },
  ],
  [
    { source_code: '1 / 0', redirect_stderr_to_stdout: true },
    { stdout: expect.stringContaining('Division by zero'), stderr: null },
  ],
  [
    { source_code: '[0] * 1000000', memory_limit: 2048 },
    { status: { id: 12 }, message: 'Memory limit of 2097152 bytes exceeded' },
  ],
  [{ source_code: 'for (i: int = 0; i < 50000000; i++) { }', cpu_time_limit: '30' }, { status: { id: 3 } }],
])('the outcome of %j', async (submission, outcome) =>
  expect((await submit(submission)).body).toMatchObject(outcome),
);

test('base64 may be wrapped, and text that is not base64 is refused by name', async () => {
  const source_code = base64(`print(input()) // ${'あ'.repeat(60)}`).replace(/.{60}/g, '$&\n');
  const query = 'wait=true&base64_encoded=true';
  expect((await submit({ source_code, stdin: base64('あ') }, query)).body.stdout).toBe(base64('あ\n'));
  const { status, body } = await submit(
    { source_code: 'print(1)', stdin: '/w==', expected_output: 'abcde' },
    query,
  );
  expect([status, body]).toEqual([
    422,
    {
      source_code: ['is not valid base64'],
      expected_output: ['is not valid base64'],
    },
  ]);
});

test.each([
  [
    { language_id: undefined, source_code: undefined },
    { language_id: ["can't be blank"], source_code: ["can't be blank"] },
  ],
  [
    { language_id: 70 },
    {
      language_id: [expect.stringMatching(/^language with id 70 doesn't exist.*Hades: 1004.*Python: 71, 92/)],
    },
  ],
  [{ cpu_time_limit: 31 }, { cpu_time_limit: ['must be less than or equal to 30'] }],
  [{ memory_limit: 'lots' }, { memory_limit: ['is not a number'] }],
  [{ enable_network: true }, { enable_network: ['enabling network is not allowed'] }],
  [
    { additional_files: base64('PK and some files') },
    { additional_files: ['setting additional files is not allowed'] },
  ],
  [
    { command_line_arguments: '-v' },
    { command_line_arguments: ['setting command line arguments is not allowed'] },
  ],
  [
    { callback_url: 'http://127.0.0.1/' },
    { callback_url: [expect.stringContaining('PADDOCK_CALLBACK_HOSTS')] },
  ],
])('%j is a 422', async (fields, complaints) => {
  const { status, body } = await submit({ source_code: '1', ...fields });
  expect([status, body]).toEqual([422, complaints]);
});

describe('a batch', () => {
  const post = (submissions) => service.http.post('/submissions/batch').send({ submissions });

  test('gives a token or complaints for each, and null for an unknown token', async () => {
    const { status, body } = await post([
      { language_id: 1005, source_code: '1' },
      { language_id: 1, source_code: '1' },
    ]);
    expect([status, body]).toEqual([
      201,
      [{ token: expect.any(String) }, { language_id: [expect.any(String)] }],
    ]);
    await expect
      .poll(
        async () =>
          (await service.http.get(`/submissions/batch?tokens=${body[0].token},nope&fields=stdout`)).body,
      )
      .toEqual({ submissions: [{ stdout: '1.0\n' }, null] });
  });

  test('must hold something valid, and not too much', async () => {
    expect([
      (await post([null])).status,
      (await post([])).status,
      (await post(Array(101).fill({}))).status,
    ]).toEqual([422, 400, 400]);
  });
});

test('keys go in X-Auth-Token, and a callback is a PUT in base64', async () => {
  const hook = await receiver();
  const { http } = keyed;
  expect((await http.post('/authenticate')).status).toBe(401);
  expect((await http.post('/authenticate').set('x-auth-token', 'a')).status).toBe(200);
  expect((await http.post('/authenticate?X-Auth-Token=b')).status).toBe(200);

  const { token } = (
    await submit({ source_code: 'print(1)', callback_url: hook.url }, '', keyed).set('x-auth-token', 'a')
  ).body;
  expect((await http.get(`/submissions/${token}`).set('x-auth-token', 'b')).status).toBe(404);
  await expect.poll(() => hook.requests.length).toBe(1);
  expect([hook.requests[0].method, JSON.parse(hook.requests[0].body)]).toMatchObject([
    'PUT',
    { token, stdout: base64('1\n'), status: { id: 3 } },
  ]);
});
