/** Judge0's API in the mainstream languages, and as its real clients call it. */
import { describe, expect, test } from 'vitest';
import { zip } from '../support/files.js';
import { IDE_OPTIONS } from '../support/judging.js';
import { metric, startService, useService } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const [PYTHON, JAVASCRIPT, C, HADES] = [71, 63, 50, 1004];

const post = (language_id, source_code, fields = {}, { http } = service, query = '?wait=true&fields=*') =>
  http.post(`/submissions${query}`).send({ language_id, source_code, ...fields });
const run = async (language, source, fields = {}) => (await post(language, source, fields)).body;

const zipped = async (files) => (await zip(files)).toString('base64');

test('only the languages on offer have ids, and need no key to be listed', async () => {
  const limited = await startService({ PADDOCK_LANGUAGES: 'js', PADDOCK_API_KEYS: 'k' });
  const { http } = limited;
  expect((await http.get('/languages')).body).toEqual(
    [63, 93, 97, 102].map((id) => ({ id, name: expect.stringMatching(/^JavaScript \(QuickJS [\d.]+\)$/) })),
  );
  expect((await http.get('/languages/63')).body.source_file).toBe('script.js');
  expect((await post(PYTHON, '1', {}, limited).set('x-rapidapi-key', 'k')).body).toEqual({
    language_id: [
      "language with id 71 doesn't exist. The ids here are JavaScript (QuickJS): 63, 93, 97, 102",
    ],
  });

  const statuses = async (key) => {
    const paths = ['/version', '/license', '/isolate', '/system_info', '/statistics'];
    const requests = [http.post('/authorize'), ...paths.map((path) => http.get(path))];
    return Promise.all(requests.map(async (request) => (await request.set('x-auth-token', key)).status));
  };
  expect(await statuses('k')).toEqual([200, 200, 200, 200, 200, 404]);
  expect(new Set(await statuses('wrong'))).toEqual(new Set([401]));
});

test.each([
  [PYTHON, 'print(input())', { status_id: 3, stdout: 'hi\n', exit_code: 0, memory_limit: 262_144 }],
  [PYTHON, 'raise SystemExit(139)', { status_id: 11, exit_code: 139, exit_signal: null }],
  [PYTHON, 'def', { status_id: 11, stderr: expect.stringContaining('SyntaxError'), compile_output: null }],
  [JAVASCRIPT, 'console.log(6 * 7)', { status_id: 3, stdout: '42\n' }],
  [
    C,
    'int main(void) { return x; }',
    { status_id: 6, compile_output: expect.stringContaining('main.c:1:25') },
  ],
  [C, 'int main(void) { 1 == 2; }', { status_id: 3, compile_output: expect.stringContaining('warning') }],
  [C, 'int main(void) { return *(volatile int *)0; }', { status_id: 7, exit_signal: 11 }],
  [C, 'int main(int n, char **a) { return 1 / (n - 1); }', { status_id: 9, exit_signal: 8 }],
  [C, '#include <stdlib.h>\nint main(void) { abort(); }', { status_id: 10, exit_signal: 6 }],
])('%i: %s', async (language, source, outcome) =>
  expect(await run(language, source, { stdin: 'hi' })).toMatchObject(outcome),
);

test('each submission has its own randomness', async () => {
  const draw = async () => (await run(JAVASCRIPT, 'console.log(Math.random())')).stdout;
  expect(await draw()).not.toBe(await draw());
});

test('arguments are split as a shell would, with nothing expanded', async () => {
  const command_line_arguments = String.raw`a 'b c' "d\"e"f '' g\ h $HOME`;
  const source = 'console.log(JSON.stringify(process.argv.slice(2)))';
  const answer = await run(JAVASCRIPT, source, { command_line_arguments });
  expect(JSON.parse(answer.stdout)).toEqual(['a', 'b c', 'd"ef', '', 'g h', '$HOME']);
  expect(answer.command_line_arguments).toBe(command_line_arguments);
  expect(await run(JAVASCRIPT, source, { command_line_arguments: "'a" })).toEqual({
    command_line_arguments: ['has a quote that is not closed'],
  });
});

describe('compiler options', () => {
  const source =
    '#include <stdio.h>\nint main(void) { int unused; printf("%ld %s", __STDC_VERSION__, WORD); }';

  test('take effect, and the same source is compiled anew for others', async () => {
    const outcome = (compiler_options) => run(C, source, { compiler_options });
    expect((await outcome(`-std=c99 -O0 -lm '-DWORD="a b"'`)).stdout).toBe('199901 a b');
    expect((await outcome(`--std=c11 -D 'WORD="c"'`)).stdout).toBe('201112 c');
    expect((await outcome(`-Wall -Werror '-DWORD=""'`)).compile_output).toContain('unused variable');
  });

  test("of Judge0's IDE work in Python", async () => {
    expect((await run(PYTHON, 'pass', { compiler_options: IDE_OPTIONS })).status_id).toBe(3);
  });

  test.each([
    '-fplugin=x.so',
    '-Wl,--export-all',
    '-Wp,-x',
    '@options',
    '-o',
    '-I/',
    '-lpthread',
    '-std=c++99',
    '-D',
  ])('%s is refused by name', async (option) => {
    const { status, body } = await post(C, source, { compiler_options: `-O2 ${option}` });
    expect([status, body.compiler_options[0].split(' is not allowed')[0]]).toEqual([422, option]);
  });
});

describe('additional files', () => {
  test('are in the folder, where the source wins', async () => {
    const additional_files = await zipped({
      'lib/é.txt': 'data',
      'helper.py': 'x = 1',
      'script.py': 'print(0)',
    });
    const source = "import helper; print(helper.x, open('lib/é.txt').read())";
    expect(await run(PYTHON, source, { additional_files })).toMatchObject({
      stdout: '1 data\n',
      additional_files,
    });
  });

  test('may be sources that the options name', async () => {
    const fields = {
      additional_files: await zipped({ 'two.c': 'int two(void) { return 2; }' }),
      compiler_options: 'two.c',
    };
    expect((await run(C, 'int two(void); int main(void) { return two(); }', fields)).exit_code).toBe(2);
  });

  test('are held to the caps', async () => {
    const complaint = async (additional_files) =>
      (await run(PYTHON, '1', { additional_files })).additional_files[0];
    const escaping = Buffer.from(await zipped({ 'xx/a': '' }), 'base64')
      .toString('latin1')
      .replaceAll('xx/a', '../a');
    expect(await complaint(btoa(escaping))).toContain('leaves its folder');
    expect(await complaint(btoa('not a zip'))).toContain('cannot be unpacked');
    expect(await complaint(await zipped({ big: Buffer.alloc(2 ** 23 + 1) }))).toContain(
      'more than 8388608 bytes',
    );
  });
});

describe('what clients send', () => {
  const echo = { language_id: HADES, source_code: 'print(input())' };

  test.each(['5', '2.0', '123456789012345678901234567890'])(
    'the number %s is text, as it was written',
    async (number) => {
      const json = `${JSON.stringify(echo).slice(0, -1)}, "stdin": ${number}, "expected_output":${number}}`;
      const { body } = await service.http.post('/submissions?wait=true').type('json').send(json);
      expect(body).toMatchObject({ stdout: `${number}\n`, status: { id: 3 } });
    },
  );

  test('text that looks like such a field is left alone', async () => {
    const stdin = '{"stdin": 5}';
    expect((await run(HADES, echo.source_code, { stdin })).stdout).toBe(`${stdin}\n`);
  });

  test("switches in the body, and what a browser's btoa makes of é", async () => {
    const fields = { stdin: btoa('é'), expected_output: btoa('é'), wait: true, base64_encoded: 'true' };
    const { body } = await post(HADES, btoa(echo.source_code), fields, service, '');
    expect([body.status.id, atob(body.stdout)]).toEqual([3, 'é\n']);
  });

  test('multipart form data, with the source as a file', async () => {
    const form = service.http.post('/submissions').field({ language_id: HADES, stdin: 'あ', wait: 'true' });
    expect((await form.attach('source_code', Buffer.from(echo.source_code), 'a.hds')).body.stdout).toBe(
      'あ\n',
    );
    for (const type of ['multipart/form-data', 'multipart/form-data; boundary=b'])
      expect((await service.http.post('/submissions').type(type).send('--b\r\nbroken')).status).toBe(400);
  });
});

describe('where nothing runs', () => {
  const idle = useService({
    PADDOCK_BATCH_CONCURRENCY: '0',
    PADDOCK_QUEUE_LENGTH: '3',
    PADDOCK_API_KEYS: 'a,b,c',
  });
  const submit = (key) => post(HADES, '1', {}, idle, '').set('x-auth-token', key);

  test('max_queue_size holds for each caller, and /workers counts what is stored', async () => {
    const stored = async () => (await idle.http.get('/workers').set('x-auth-token', 'a')).body[0].size;
    const before = await stored();
    const statuses = [];
    for (const key of 'aaaab') statuses.push((await submit(key)).status);
    expect(statuses).toEqual([201, 201, 201, 503, 201]);
    expect(await stored()).toBe(before + 4);
  });

  test('a token is in the queue, and cannot be deleted', async () => {
    const path = `/submissions/${(await submit('c')).body.token}?X-Auth-Token=c`;
    expect((await idle.http.get(path)).body).toMatchObject({ status: { id: 1 }, stdout: null, time: null });
    expect((await idle.http.delete(path)).body.error).toContain('its status is 1 (In Queue)');
  });
});

test('a submission counts as a run, and one that is waited for ends before the service does', async () => {
  const stopping = await startService({ PADDOCK_SHUTDOWN_MS: '20000' });
  await post(HADES, 'print(1)', {}, stopping);
  expect(await metric(stopping.http, 'paddock_runs_total{language="hades",status="ok"}')).toBe(1);
  expect((await stopping.http.get('/metrics')).text).not.toContain('wrong_answer');

  const waiting = post(HADES, 'while (TRUE) { }', { cpu_time_limit: 0.6 }, stopping).then(({ body }) => body);
  await expect.poll(() => metric(stopping.http, 'paddock_workers_busy'), { interval: 10 }).toBe(1);
  await stopping.app.close();
  expect((await waiting).status_id).toBe(5);
});
