import { afterAll, expect, test } from 'vitest';
import { decide, interactorRun } from '../../src/judge/interactor.js';
import { requireLanguage } from '../../src/languages/registry.js';
import { DEFAULT_LIMITS } from '../../src/run/limits.js';
import { Sandbox } from '../../src/sandbox/sandbox.js';

const sandbox = new Sandbox({ workers: 1 });
afterAll(() => sandbox.close());

/** It says a number, wants its double, and does so as often as the test's input says. */
const DOUBLING = `import sys
for n in range(1, int(open(sys.argv[1]).read()) + 1):
    print(n, flush=True)
    if input() != str(2 * n):
        open(sys.argv[3] + 'judgemessage.txt', 'w').write(f'not twice {n}')
        sys.exit(43)
print(0, flush=True)
sys.exit(42)`;

const RIGHT = 'while n := int(input()): print(2 * n, flush=True)\n';
const LONG = { ...DEFAULT_LIMITS, steps: 1e10, timeMs: 600_000 };

async function judged(
  language,
  source,
  { interactor = DOUBLING, rounds = 3, limits = {}, signal = undefined } = {},
): Promise<any> {
  const test = { name: 'a', stdin: String(rounds), points: 1, hidden: false };
  const partner = interactorRun(
    { language: 'python', source: interactor, limits: LONG },
    test,
    requireLanguage(language),
  );
  const run = { language, source, stdin: '', limits: { ...LONG, ...limits }, interactor: partner };
  const { outcome, finding } = decide(await sandbox.run(run, { signal }), test);
  return { ...outcome, ...finding };
}

test.each([
  ['python', RIGHT],
  [
    'javascript',
    "require('readline').createInterface({ input: process.stdin }).on('line', (n) => +n && console.log(2 * n))",
  ],
  [
    'c',
    '#include <stdio.h>\nint main(void) { int n; while (scanf("%d", &n) == 1 && n) printf("%d\\n", 2 * n), fflush(stdout); }',
  ],
  ['hades', 'n: int = int(input()); while (n > 0) { print(2 * n); n = int(input()) }'],
])(
  'a right program in %s is accepted',
  async (language, source) => {
    expect(await judged(language, source)).toMatchObject({ verdict: 'accepted', stdout: '2\n4\n6\n' });
  },
  180_000,
);

test.each([
  ['is wrong, and then fails for lack of input', 'input(); print(5); input()', 'wrong_answer'],
  [
    'is wrong, and then never ends',
    'import sys\nprint(5, flush=True)\nwhile True: sys.stdin.readline()',
    'wrong_answer',
  ],
  ['fails before it is wrong', 'input(); print(2); input(); 1 / 0', 'runtime_error'],
  ['exits as a content interactor does', 'raise SystemExit(42)', 'runtime_error'],
  ['fails after it was right', `${RIGHT}1 / 0`, 'runtime_error'],
  ['does not compile', 'def', 'syntax_error'],
])('a program that %s', async (_, source, verdict) =>
  expect((await judged('python', source)).verdict).toBe(verdict),
);

test('a program that runs out of time is told so, unless it was wrong first', async () => {
  const verdictAfter = async (start) =>
    (await judged('python', `${start}while True: pass`, { limits: { steps: 5e6 } })).verdict;
  expect([
    await verdictAfter(''),
    await verdictAfter(RIGHT),
    await verdictAfter('print(5, flush=True)\n'),
  ]).toEqual(['step_limit', 'step_limit', 'wrong_answer']);
});

test.each([
  ['python', 'import sys\nwhile True: print(2 * int(sys.stdin.readline()))'],
  ['c', '#include <stdio.h>\nint main(void) { for (int n;;) scanf("%d", &n), printf("%d\\n", 2 * n); }'],
  ['hades', 'input(); input()'],
])('in %s, two that wait for each other do not wait out the limit', async (language, source) => {
  expect(await judged(language, source)).toMatchObject({
    verdict: 'time_limit',
    error: { message: expect.stringContaining('Flush') },
  });
});

test.each([
  ['def', 'The interactor ended with syntax_error'],
  ['print(1, flush=True); input(); 1 / 0', 'ZeroDivisionError'],
  ['pass', 'must exit with 42 or 43'],
])("the interactor %j is nobody's grade", async (interactor, why) => {
  expect(await judged('python', RIGHT, { interactor })).toMatchObject({
    verdict: 'judge_error',
    feedback: expect.stringContaining(why),
  });
});

test("the interactor gives feedback, and its files and its time are not the program's", async () => {
  expect((await judged('python', 'print(5)')).feedback).toBe('not twice 1');
  expect((await judged('python', "open('judged/test.in')")).error.message).toContain('FileNotFoundError');
  const slow = `for _ in range(10 ** 7): pass\n${DOUBLING}`;
  expect(
    (await judged('python', RIGHT, { interactor: slow, rounds: 2000, limits: { timeMs: 250 } })).verdict,
  ).toBe('accepted');
});

test("a run that is cancelled in the interactor's turn leaves the worker fit for the next", async () => {
  await expect(
    judged('python', RIGHT, { interactor: 'while True: pass', signal: AbortSignal.timeout(300) }),
  ).rejects.toThrow('cancelled');
  expect((await judged('python', RIGHT)).verdict).toBe('accepted');
});
