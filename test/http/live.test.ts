import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { connectTo, startOn, WAITS } from '../support/live.js';
import { metric, startService } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const start = (language, content, fields = {}) => startOn(service, language, content, fields);

test.each([
  ['hades', "print('Name?'); print('Hi ', input())", 'Name?\n'],
  ['python', "print('Hi', input('Name?'))", 'Name?'],
  [
    'javascript',
    "process.stdout.write('Name?'); require('readline').createInterface({ input: process.stdin }).once('line', (name) => { console.log('Hi', name); process.exit(); })",
    'Name?',
  ],
  [
    'c',
    '#include <stdio.h>\nint main(void) { char name[9]; printf("Name?"); scanf("%8s", name); printf("Hi %s\\n", name); }',
    'Name?',
  ],
])(
  '%s prompts before it reads, and waiting is not its time',
  async (language, source, prompt) => {
    const run = await start(language, source, { run_timeout: 400 });
    await run.sees(prompt);
    run.type('A');
    await sleep(450);
    run.type('da\r');
    expect(await run.last()).toMatchObject({
      type: 'exit',
      stage: 'run',
      code: 0,
      signal: null,
      result: { status: 'ok' },
    });
    expect([run.text(), await run.closed]).toEqual([`${prompt}Hi Ada\n`, 4999]);
  },
  90_000,
);

test("a compiled program has Piston's stages, and stops at a failed one", async () => {
  const outline = async (source) => {
    const run = await start('c', source);
    await run.closed;
    return run.messages.map(({ type, stage, stream, code }) =>
      [type, stage, stream, code].join(' ').trim().replace(/ +/g, ' '),
    );
  };
  expect(await outline('int main(void) { return 3; }')).toEqual([
    'runtime',
    'stage compile',
    'exit compile 0',
    'stage run',
    'exit run 3',
  ]);
  expect(await outline('int main(void) { return x; }')).toEqual([
    'runtime',
    'stage compile',
    'data stderr',
    'exit compile 1',
  ]);
});

test('a line of C is seen while the program computes, and a signal ends it', async () => {
  const source = '#include <stdio.h>\nint main(void) { puts("a"); puts("b"); for (;;); }';
  const run = await start('c', source, { run_timeout: -1 });
  await run.sees('a\nb\n');
  run.send({ type: 'signal', signal: 'SIGTERM' });
  expect(await run.last()).toEqual({ type: 'exit', stage: 'run', code: null, signal: 'SIGTERM' });
});

test('what Python prints is seen with no flush', async () => {
  const run = await start('python', "import time; print('a', end=''); time.sleep(60)");
  await run.sees('a');
  expect(run.messages.at(-1).type).toBe('data');
});

test('eof ends the input, with its unfinished line', async () => {
  const run = await start('python', 'import sys; print(repr(sys.stdin.read()), file=sys.stderr)');
  for (const piece of ['a\r', '\nb']) run.type(piece);
  run.send({ type: 'eof' });
  await run.closed;
  expect(run.text('stderr')).toBe("'a\\nb'\n");
});

test("sleeping really waits, outside the program's time, and its clock sees the wait for input", async () => {
  const source =
    "import time\nt = time.time()\ninput('?')\nprint(time.time() - t > 0.1, flush=True)\ntime.sleep(0.6)";
  const run = await start('python', source, { run_timeout: 400 });
  await run.sees('?');
  await sleep(150);
  const typedAt = performance.now();
  run.type('\n');
  expect([(await run.last()).result.status, run.text()]).toEqual(['ok', '?True\n']);
  expect(performance.now() - typedAt).toBeGreaterThan(590);
});

test('a run that starts again on a large stack asks and says nothing twice', async () => {
  const source = `#include <stdio.h>
    int deep(int n) { volatile char frame[999]; frame[0] = 1; return n ? deep(n - 1) + frame[0] : 0; }
    int main(void) { int n; printf("n?"); scanf("%d", &n); printf("%d", deep(n)); }`;
  const run = await start('c', source);
  await run.sees('n?');
  run.type('20000\n');
  expect([(await run.last()).code, run.text()]).toEqual([0, 'n?20000']);
});

test.each([
  ['while (TRUE) { }', { run_timeout: 50 }, 'time_limit'],
  ["while (TRUE) { print('x' * 999) }", {}, 'output_limit'],
  ['[0] * 1000000', { run_memory_limit: 1_000_000 }, 'memory_limit'],
])('the limits hold: %s', async (source, limits, status) => {
  const run = await start('hades', source, limits);
  expect(await run.last()).toMatchObject({ signal: 'SIGKILL', result: { status } });
  expect(run.text('stderr')).toContain('limit');
});

test('it takes no worker, and frees its place when its caller leaves', async () => {
  const run = await start('hades', "print('go'); while (TRUE) { }", { run_timeout: -1 });
  await run.sees('go\n');
  expect([
    await metric(service.http, 'paddock_workers_busy'),
    await metric(service.http, 'paddock_live_runs'),
  ]).toEqual([0, 1]);
  run.socket.terminate();
  await expect.poll(() => metric(service.http, 'paddock_live_runs')).toBe(0);
});

describe('a caller who breaks the protocol', () => {
  test.each([
    [{ type: 'init' }, 4000],
    [{ type: 'data', stream: 'stdout', data: '' }, 4004],
    [{ type: 'data', stream: 'stdin', data: 1 }, 4002],
    [{ type: 'signal', signal: 'constructor' }, 4005],
  ])('with %j gets %i', async (message, code) => {
    const run = await start('hades', WAITS);
    run.send(message);
    expect(await run.closed).toBe(code);
  });

  test('is told what is wrong', async () => {
    const early = await connectTo(service);
    early.type('a');
    expect(await early.closed).toBe(4003);
    expect(await (await start('cobol', '')).last()).toEqual({
      type: 'error',
      message: 'cobol-* runtime is unknown',
    });
    const flood = await start('hades', WAITS);
    flood.type('a'.repeat(2 ** 23 + 1));
    expect((await flood.last()).message).toContain('stdin: must be at most');
  });
});

test('keys come in a header or a subprotocol, and places are bounded in all and for each', async () => {
  const keyed = await startService({
    PADDOCK_API_KEYS: 'a/,b',
    PADDOCK_LIVE_RUNS: '3',
    PADDOCK_LIVE_RUNS_PER_CALLER: '2',
  });
  const asBrowser = (key) =>
    connectTo(keyed, [`paddock.key.${Buffer.from(key).toString('base64url')}`, 'paddock']);
  await expect(connectTo(keyed)).rejects.toThrow('401');
  await expect(asBrowser('wrong')).rejects.toThrow('401');
  expect((await asBrowser('a/')).socket.protocol).toBe('paddock');
  await asBrowser('a/');
  expect((await (await asBrowser('a/')).last()).message).toContain('One caller may have 2');
  const waiting = await startOn(keyed, 'hades', WAITS, {}, { headers: { authorization: 'b' } });
  expect((await (await asBrowser('b')).last()).message).toContain('All 3 places');

  await keyed.app.close();
  expect((await waiting.last()).message).toContain('shutting down');
});

test('a page may connect only from the service itself, or from a listed origin', async () => {
  for (const origin of [service.url, 'https://school.example']) await connectTo(service, [], { origin });
  for (const origin of ['https://other.example', 'null'])
    await expect(connectTo(service, [], { origin })).rejects.toThrow('403');
  expect((await service.http.get('/api/v2/connect')).status).toBe(426);
});

test('a POST that offers another protocol, as those of Java do, is answered as usual', async () => {
  const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
  const post = request(`${service.url}/v1/run`, { method: 'POST', headers }).end(
    '{"language": "calc", "source": "1"}',
  );
  const [response] = await once(post, 'response');
  expect(response.resume().statusCode).toBe(200);
});
