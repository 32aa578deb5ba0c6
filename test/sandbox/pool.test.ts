import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { withDefaults } from '../../src/run/limits.js';
import { Cancelled, Overloaded, WorkerFailure } from '../../src/sandbox/errors.js';
import { Sandbox } from '../../src/sandbox/sandbox.js';
import { rubric } from '../support/judging.js';
import { watchWorkers } from '../support/workers.js';

const FOREVER = { steps: 1e14, timeMs: 1_000_000 };

function request(source, limits = {}, stdin = '') {
  return { language: 'hades', source, stdin, limits: withDefaults(limits) };
}

async function start(options) {
  const sandbox = new Sandbox({ workers: 1, ...options });
  onTestFinished(() => sandbox.close());
  await sandbox.ready();
  return sandbox;
}

/** For the tests that need no options of their own, and leave no work behind. */
let plain;
beforeAll(() => (plain = new Sandbox({ workers: 1, express: false })).ready());
afterAll(() => plain.close());

/** An endless run, which lasts until it is cancelled. */
function occupy(sandbox, options = {}) {
  const controller = new AbortController();
  const outcome = sandbox
    .run(request('while (TRUE) { }', FOREVER), { signal: controller.signal, ...options })
    .catch((error) => error);
  onTestFinished(() => controller.abort());
  return { outcome, cancel: () => controller.abort() };
}

test('short runs, checks and judgements are answered while every worker loops and 20 more wait', async () => {
  const workers = watchWorkers();
  const sandbox = await start({ workers: 2 });
  expect(workers).toHaveLength(2);
  Array.from({ length: 22 }, () => occupy(sandbox));
  expect((await sandbox.run(request('print(6 * 7)'))).stdout).toBe('42\n');
  expect((await sandbox.check({ language: 'calc', source: '1 +' })).status).toBe('syntax_error');
  expect(
    (await sandbox.judge({ language: 'calc', source: '1' }, rubric([{ expected: '1.0' }]))).verdict,
  ).toBe('accepted');
  await expect.poll(() => sandbox.load).toEqual({ workers: 2, busy: 2, queued: 20 });
  expect(workers).toHaveLength(3);
});

test('a run that outlasts the express worker gives the result that it gives alone', async () => {
  const sandbox = await start({});
  const long = request("print('a'); n: int = 0; while (n < 3000000) { n++ } print(n)");
  const alone = await sandbox.run(long);
  const blocker = occupy(sandbox);
  const waiting = sandbox.run(long);
  // Answered by the express worker, after its attempt at the long one.
  await sandbox.run(request('1'));
  await expect.poll(() => sandbox.load.queued).toBe(1);
  blocker.cancel();
  expect(await waiting).toMatchObject({ stdout: 'a\n3000000\n', usage: { steps: alone.usage.steps } });
});

describe('the queue', () => {
  test('is bounded in length', async () => {
    const sandbox = await start({ express: false, queueLength: 2 });
    const [running] = [occupy(sandbox), occupy(sandbox), occupy(sandbox)];
    await expect(sandbox.run(request('1'))).rejects.toThrow(Overloaded);
    expect(sandbox.load.queued).toBe(2);
    running.cancel();
    await expect.poll(() => sandbox.load.queued).toBe(1);
  });

  test('keeps the place of a run that is away on a short attempt', async () => {
    const sandbox = await start({ queueLength: 1 });
    occupy(sandbox);
    // Answered once the express worker has started.
    await sandbox.run(request('1'));
    occupy(sandbox);
    await expect(sandbox.run(request('1'))).rejects.toThrow(Overloaded);
  });

  test('is bounded in bytes', async () => {
    const sandbox = await start({ express: false, queueBytes: 1000 });
    const running = occupy(sandbox);
    const fits = sandbox.run(request('1', {}, 'x'.repeat(999)));
    await expect(sandbox.run(request('1'))).rejects.toThrow(Overloaded);
    running.cancel();
    expect((await fits).status).toBe('ok');
  });

  test("refuses a flood's own requests to let another caller in, but never what was admitted", async () => {
    const sandbox = await start({ express: false, queueLength: 3 });
    const flood = Array.from({ length: 4 }, () => occupy(sandbox, { caller: 'a' }));
    const admitted = sandbox.run(request('print(1)'), { caller: 'c', isAdmitted: true });
    const other = sandbox.run(request('print(2)'), { caller: 'b' });
    expect(await flood[3].outcome).toBeInstanceOf(Overloaded);
    await expect(sandbox.run(request('1'), { caller: 'a' })).rejects.toThrow(Overloaded);
    flood[0].cancel();
    expect([(await admitted).stdout, (await other).stdout]).toEqual(['1\n', '2\n']);
  });

  test('serves interactive work before background work', async () => {
    const running = occupy(plain);
    const order = [];
    const runs = ['background', 'interactive'].map((priority: any) =>
      plain.run(request('1'), { priority }).then(() => order.push(priority)),
    );
    running.cancel();
    await Promise.all(runs);
    expect(order).toEqual(['interactive', 'background']);
  });

  test('does not count toward the time limit', async () => {
    void plain.run(request('while (TRUE) { }', { ...FOREVER, timeMs: 450 }));
    expect((await plain.run(request('n: int = 0; while (n < 100000) { n++ }', { timeMs: 300 }))).status).toBe(
      'ok',
    );
  });
});

test('cancelled work is dropped from the queue, or stopped without losing the worker', async () => {
  const workers = watchWorkers();
  const sandbox = await start({ express: false });
  const [running, waiting] = [occupy(sandbox), occupy(sandbox)];
  waiting.cancel();
  expect(sandbox.load).toMatchObject({ busy: 1, queued: 0 });
  running.cancel();
  expect(await Promise.all([running.outcome, waiting.outcome])).toEqual([new Cancelled(), new Cancelled()]);
  expect((await sandbox.run(request('print(1)'))).stdout).toBe('1\n');
  expect(workers).toHaveLength(1);
});

test('a long judgement lets a waiting run in between its tests', async () => {
  const sandbox = await start({ express: false });
  const tests = Array.from({ length: 1000 }, () => ({ expected: '' }));
  const judging = sandbox
    .judge(
      { language: 'hades', source: 'while (TRUE) { }' },
      rubric(tests, { limits: withDefaults({ ...FOREVER, timeMs: 200 }), totalTimeMs: 1e9 }),
    )
    .catch((error) => error);
  const long = sandbox.run(request('n: int = 0; while (n < 3000000) { n++ } print(n)'));
  expect(await Promise.race([judging, long])).toMatchObject({ stdout: '3000000\n' });
});

test('a worker that dies is replaced, and its request gets an answer', async () => {
  const workers = watchWorkers();
  const sandbox = await start({ express: false });
  const running = occupy(sandbox);
  const next = sandbox.run(request('print(1)'));
  await workers[0].terminate();
  expect(await running.outcome).toBeInstanceOf(WorkerFailure);
  expect((await next).stdout).toBe('1\n');
});

describe('one operation that outlasts the time limit', () => {
  const source = "print('kept');\nif (input() == 'slow') { pow(7, 200000000) }";
  const limits = { ...FOREVER, timeMs: 50 };

  test('is ended by replacing the worker, and the output is kept', async () => {
    const workers = watchWorkers();
    const sandbox = await start({ express: false });
    expect(await sandbox.run(request(source, limits, 'slow'))).toMatchObject({
      status: 'time_limit',
      stdout: 'kept\n',
      error: { line: 2 },
    });
    expect((await sandbox.run(request('print(1)'))).stdout).toBe('1\n');
    expect(workers).toHaveLength(2);
  });

  test('costs a judgement only that test', async () => {
    const sandbox = await start({ express: false });
    const tests = ['quick', 'slow', 'quick'].map((stdin) => ({ stdin, expected: 'kept' }));
    const judgement = await sandbox.judge(
      { language: 'hades', source },
      rubric(tests, { limits: withDefaults(limits) }),
    );
    expect(judgement.tests.map(({ verdict }) => verdict)).toEqual(['accepted', 'time_limit', 'accepted']);
  });
});

test('no state passes from one run to the next', async () => {
  await plain.run(request('secret: int = 1; func f() => int { => f() } input(); f()', {}, 'a\nb\n'));
  expect((await plain.run(request('print(input()); secret'))).error).toEqual({
    message: "Undefined variable 'secret'",
    line: 1,
    column: 17,
  });
});
