import { describe, expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { observable } from '../support/engine.js';
import { useGuests } from '../support/guests.js';
import { FOREVER, metric } from '../support/service.js';

const { service, run } = useGuests();

const PROGRAMS = {
  python: {
    guarded: (body) => `import atexit, sys
atexit.register(print, "at exit")
sys.setrecursionlimit(10**8)
def recurse(): recurse()
print("before")
try:
    ${body}
except BaseException:
    print("caught")
finally:
    print("finally")`,
    loop: 'while True: pass',
    hoard: 'a = [[0] * 1000 for _ in range(10**6)]',
    huge: ['[0] * 10**9', '[0] * 10**10', '"x" * 10**10', 'bytes(2 * 10**9)'],
    flood: 'while True: print("x" * 99)',
    count: 'print(sum(n * n for n in range(20000)), {"a", "b", "c"})',
    descend: (calls) =>
      `import sys\nsys.setrecursionlimit(10**7)\ndef f(n): return n > 1 and f(n - 1)\nf(${calls})`,
    meddle: `import builtins, json, math, os, random, sys
math.pi = 3; builtins.sum = max; json.dumps = None; random.seed(5); sys.setrecursionlimit(50)
os.environ["LEFT"] = "1"; open("left", "w").close(); open("/tmp/left", "w").close(); os.chdir("/tmp"); os.close(0)`,
    grow: 'a = bytearray(b"x") * 50_000_000',
    observe: `import json, math, os, random, sys
print(math.pi, sum([1, 2]), json.dumps(1), random.random(), sys.getrecursionlimit(), id(object()), input())
print(os.environ, os.listdir(), os.listdir("/tmp"), id(bytearray(5_000_000)))`,
  },
  javascript: {
    guarded: (
      body,
    ) => `process.on('exit', () => console.log('at exit')).on('uncaughtException', () => console.log('handled'));
const recurse = () => 1 + recurse();
console.log('before');
try { ${body} } catch { console.log('caught'); } finally { console.log('finally'); }`,
    loop: 'for (;;);',
    hoard: 'for (const a = []; ; ) a.push(new Array(1000).fill(0));',
    huge: ['new Uint8Array(1e9)', '"x".repeat(5e8)', 'for (let s = "x"; ; ) s += s;'],
    flood: 'for (;;) console.log("x".repeat(99));',
    count: 'let s = 0; for (let n = 0; n < 20000; n++) s += n * n; console.log(s, new Set("abc"));',
    descend: (calls) => `const f = (n) => n > 1 && f(n - 1); f(${calls});`,
    meddle: `const fs = require('fs');
Math.max = Math.min; Array.prototype.left = globalThis.left = process.env.LEFT = 1; Math.random();
fs.writeFileSync('left', ''); fs.writeFileSync('/tmp/left', ''); fs.closeSync(0); setInterval(() => {}, 1).unref();`,
    grow: 'new Uint8Array(5e7).fill(1)',
    observe: `const fs = require('fs');
console.log(Math.max(1, 2), [].left, globalThis.left, process.env, Math.random(), fs.readFileSync(0, 'utf8'));
console.log(fs.readdirSync('.'), fs.readdirSync('/tmp'), new Uint8Array(5e6).includes(1), process.memoryUsage());`,
  },
};

describe.each(Object.entries(PROGRAMS))('%s', (language, programs) => {
  const { guarded, loop, hoard, huge, flood, count, descend, meddle, grow, observe } = programs;

  test.each([
    ['step_limit', loop, { steps: 2_000_000 }],
    ['time_limit', loop, { ...FOREVER, timeMs: 500 }],
    ['memory_limit', hoard, { memoryBytes: 8 * MIB }],
    ...huge.map((body) => ['memory_limit', body, {}]),
    ['depth_limit', 'recurse()', { depth: 500 }],
    ['depth_limit', 'recurse()', { depth: 50_000 }],
  ])('%s of %s keeps earlier output, and cannot be caught', async (status, body, limits) => {
    const result = await run(language, guarded(body), { limits });
    expect(result).toMatchObject({ status, stdout: 'before\n', exitCode: 1 });
    expect(result.stderr).toBe(`${result.error.message}\n`);
  });

  test('output_limit keeps what fits, and cannot be caught', async () => {
    expect(await run(language, guarded(flood), { limits: { outputBytes: 20 } })).toMatchObject({
      status: 'output_limit',
      stdout: `before\n${'x'.repeat(13)}`,
    });
  });

  test.each([
    ['steps', 'step_limit', count],
    ['memoryBytes', 'memory_limit', grow],
  ])('a limit of its own %s passes, and one less does not', async (name, status, source) => {
    const { usage } = await run(language, source);
    expect((await run(language, source, { limits: { [name]: usage[name] } })).status).toBe('ok');
    expect((await run(language, source, { limits: { [name]: usage[name] - 1 } })).status).toBe(status);
  });

  test('output is counted to the byte', async () => {
    const outputBytes = (await run(language, count)).stdout.length;
    expect((await run(language, count, { limits: { outputBytes } })).status).toBe('ok');
    expect((await run(language, count, { limits: { outputBytes: outputBytes - 1 } })).status).toBe(
      'output_limit',
    );
  });

  test('all of the depth can be used', async () => {
    const limits = { depth: 2000 };
    const slack = language === 'python' ? 1 : 41;
    expect((await run(language, descend(2000), { limits })).status).toBe('ok');
    expect((await run(language, descend(2000 + slack), { limits })).status).toBe('depth_limit');
  });

  test('no program changes anything for the next, not even its steps', async () => {
    const look = async () => {
      const result = await run(language, observe, { stdin: 'line\n' });
      return { ...observable(result), memoryBytes: result.usage.memoryBytes };
    };
    const first = await look();
    expect(first.status).toBe('ok');
    const history = [
      [meddle, 'ok'],
      [grow, 'ok'],
      [descend(30_000), 'ok'],
      [guarded(loop), 'step_limit', { steps: 1_000_001 }],
      [guarded(flood), 'output_limit', { outputBytes: 9 }],
    ];
    for (const [source, status, limits] of history) {
      expect((await run(language, source, { limits })).status).toBe(status);
      expect(await look()).toEqual(first);
    }
  });

  test('a short program is answered while long ones fill the pool, and callers that leave stop theirs', async () => {
    const { http, url } = service;
    const alone = await run(language, count);
    const callers = new AbortController();
    const body = JSON.stringify({ language, source: loop, limits: FOREVER });
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
      signal: callers.signal,
    };
    const endless = [1, 2, 3].map(() => fetch(`${url}/v1/run`, request).catch((error) => error.name));
    await expect.poll(() => metric(http, 'paddock_queue_depth')).toBe(2);
    // Under load an attempt may run out of time while its worker still compiles, so one answer of several will do.
    const answers = [1, 2, 3].map(() => run(language, count));
    expect(observable(await Promise.race(answers))).toEqual(observable(alone));

    callers.abort();
    await Promise.all(answers);
    expect(await Promise.all(endless)).toEqual(['AbortError', 'AbortError', 'AbortError']);
    await expect.poll(() => metric(http, 'paddock_workers_busy')).toBe(0);
    expect(await metric(http, 'paddock_worker_restarts_total')).toBe(0);
  });
});

describe('Python', () => {
  test('says where a limit stopped it', async () => {
    const { error } = await run('python', 'def spin():\n    while True: pass\nspin()', {
      limits: { steps: 1e6 },
    });
    expect(error).toMatchObject({ line: 2, trace: [{ name: 'spin' }, { name: '<module>', line: 3 }] });
  });

  test('has its own recursion limit, which is an ordinary error', async () => {
    expect(await run('python', 'def f(): f()\nf()')).toMatchObject({
      status: 'runtime_error',
      error: { message: 'RecursionError: maximum recursion depth exceeded' },
    });
  });

  test('cannot catch running out of stack through C', async () => {
    const body = 'import functools; f = functools.cache(lambda n: f(n + 1)); f(0)';
    expect(
      await run('python', PROGRAMS.python.guarded(body), { limits: { memoryBytes: 16 * MIB } }),
    ).toMatchObject({
      status: expect.stringMatching(/^(depth|memory)_limit$/),
      stdout: 'before\n',
    });
  });

  test('ends when its threads would have to take turns, and does not pass for a good run', async () => {
    const source = `import queue, threading
q = queue.Queue(1)
threading.Thread(target=lambda: [q.put(n) for n in range(5)]).start()
threading.Thread(target=lambda: [q.get() for n in range(5)]).start()`;
    expect(await run('python', source)).toMatchObject({
      status: 'runtime_error',
      stderr: expect.stringContaining('Threads run one after another'),
    });
  });
});

test.each([
  ['javascript', 'new Float64Array(1e9)'],
  ['javascript', '"x".repeat(2 ** 31)'],
  ['python', 'bytearray(10**10)'],
  ['python', '"abc" * 10**9'],
])('in %s, %s is too large to ask for, and a memory_limit', async (language, source) => {
  expect((await run(language, source)).status).toBe('memory_limit');
});

test.each([
  ['python', 'raise OverflowError("the name is too long")'],
  ['python', 'raise MemoryError'],
  ['javascript', 'throw new Error("string too long")'],
])("in %s, %s is the program's own error", async (language, source) => {
  expect((await run(language, source)).status).toBe('runtime_error');
});
