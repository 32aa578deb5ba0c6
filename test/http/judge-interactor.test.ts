import { expect, test } from 'vitest';
import { expectProblem } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();

const compare = {
  mode: 'interactor',
  language: 'python',
  source:
    'import sys\nprint(open(sys.argv[1]).read(), flush=True)\nsys.exit(42 if input() == sys.argv[4] else 43)',
  args: ['4'],
};
const program = { language: 'hades', source: 'print(2 * int(input()))' };
const tests = [{ stdin: '2' }, { stdin: '3' }];
const judge = (fields) => service.http.post('/v1/judge').send({ ...program, tests, compare, ...fields });

test('an interactor judges each test, alone and in a batch, on one worker', async () => {
  const judgement = {
    score: 1,
    tests: [{ verdict: 'accepted', stdout: '4\n' }, { verdict: 'wrong_answer' }],
  };
  expect((await judge({})).body).toMatchObject(judgement);
  const { body } = await service.http
    .post('/v1/batches')
    .send({ tests, compare, submissions: [{ id: 'a', ...program }] });
  await service.http.get(`/v1/batches/${body.id}?wait=30`);
  expect((await service.http.get(`/v1/batches/${body.id}/results`)).body.results).toMatchObject([judgement]);
}, 120_000);

test('one that fails leaves no grade, and a program that does not compile is told so', async () => {
  expect((await judge({ compare: { ...compare, source: '1 / 0' } })).body).toMatchObject({
    score: null,
    reason: 'The interactor failed',
  });
  expect((await judge({ source: '(' })).body.verdict).toBe('syntax_error');
});

test.each([
  [{ compare: { ...compare, language: 'hades' } }, 'an interactor needs files and exit codes'],
  [{ compare: { ...compare, protocol: 'testlib' } }, 'compare.protocol: unknown field'],
  [{ inputFile: 'in.txt' }, 'leave out inputFile'],
  [{ tests: [{ compare: { mode: 'exact' } }] }, 'tests[0].expected: is required'],
])('%j is refused', async (fields, why) => expectProblem(await judge(fields), 400, why));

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
const LONG = { steps: 1e10, timeMs: 30_000 };

function play(language, source, { interactor = DOUBLING, rounds = 3, limits = {}, code = undefined } = {}) {
  return judge({
    language,
    source,
    limits: { ...LONG, ...limits },
    compare: { mode: 'interactor', language: 'python', source: interactor, limits: LONG },
    tests: [{ stdin: String(rounds), code }],
  });
}

const judged = async (language, source, options = {}) =>
  (await play(language, source, options)).body.tests[0];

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

test('two that have waited for each other are not saved by what the program does next', async () => {
  const source = 'import sys\ninput()\nsys.stdin.readline()\nprint(2, flush=True)\nsys.stdin.read()';
  expect((await judged('python', source, { rounds: 1 })).verdict).toBe('time_limit');
});

test.each([
  ['pass', 'accepted'],
  ['exit(0)', 'wrong_answer'],
  ['assert False', 'wrong_answer'],
])("a test's code must run to its end too, after a function that ends with %s", async (ending, verdict) => {
  const source = `def play():\n    ${RIGHT}    ${ending}`;
  expect((await judged('python', source, { code: 'play()' })).verdict).toBe(verdict);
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
  const abandoned = play('python', RIGHT, { interactor: 'while True: pass' }).timeout(300);
  await expect(abandoned).rejects.toThrow('Timeout');
  expect((await judged('python', RIGHT)).verdict).toBe('accepted');
});
