import { describe, expect, test } from 'vitest';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const judge = async (language, source, tests, more = {}) =>
  (await service.http.post('/v1/judge').send({ language, source, tests, ...more })).body;
const verdicts = ({ tests }) => tests.map(({ verdict }) => verdict);

const inC = (body) => `#include <assert.h>\nint main(void) { ${body}; }`;
const C = `#include <stdio.h>\n#include <stdlib.h>\nstatic int add(int a, int b) { if (a < 0) exit(0); return a + b; }
int main(void) { puts("own main"); }`;
const JS = 'function add(a, b) { if (a < 0) process.exit(0); return a + b }';
const inJs = (sum) => `\nrequire('assert').strictEqual(${sum})`;

test.each([
  [
    'python',
    'def add(a, b):\n    if a < 0: exit(0)\n    return a + b\nif __name__ == "__main__": input()',
    (call, sum) => `\nassert ${call} == ${sum}`,
  ],
  ['javascript', `${JS} // no line end`, (call, sum) => inJs(`${call}, ${sum}`)],
  ['javascript', `export ${JS}`, (call, sum) => inJs(`${call}, ${sum}`)],
  ['c', C, (call, sum) => inC(`assert(${call} == ${sum})`)],
])('in %s, code passes only if it runs to its end', async (language, source, check) => {
  const codes = [check('add(1, 2)', 3), check('add(1, 2)', 31337), check('add(-1, 2)', 1)];
  const answer = await judge(language, source, [
    ...codes.map((code) => ({ code })),
    { code: codes[1], hidden: true },
  ]);
  expect(verdicts(answer)).toEqual(['accepted', 'wrong_answer', 'wrong_answer', 'wrong_answer']);
  expect(answer.tests[1].error).toMatchObject({ file: '<test>', line: 2 });
  expect(answer.tests[2].feedback).toContain('exited before');
  expect(answer.tests[3]).toEqual({ name: 'test 4', verdict: 'wrong_answer', points: 0 });
  expect(JSON.stringify(answer)).not.toMatch(/endedEarly|collected/);
});

test.each([
  ['python', 'import os\nos._exit(0)'],
  ['python', 'raise SystemExit'],
  ['javascript', 'return'],
  ['javascript', 'process.exit()'],
  ['javascript', 'await new Promise(() => {})'],
])('%s that leaves by %j fails', async (language, source) => {
  expect((await judge(language, source, [{ code: '1' }])).score).toBe(0);
});

test.each([
  ['python', 'x = 1', 'x = (', '('],
  ['javascript', 'let x', 'function f() {', '('],
  ['javascript', 'export let x', 'export const x = `', '('],
  ['hades', 'x: int = 1', 'if (TRUE) {', '('],
])(
  "in %s, a syntax error is the teacher's only if it is in the code",
  async (language, good, bad, badCode) => {
    expect(await judge(language, good, [{ code: badCode }])).toMatchObject({
      verdict: 'judge_error',
      score: null,
    });
    expect(await judge(language, bad, [{ code: 'print(`1`)' }])).toMatchObject({
      verdict: 'syntax_error',
      score: 0,
    });
  },
);

describe("Python's assert", () => {
  const source = 'calls = []\ndef add(a, b):\n    calls.append(a)\n    return a - b';
  test.each([
    ['x = 5\nassert add(x, 2) == 7', 'assert add(x, 2) == 7\n  add(x, 2) is 3\n  x is 5'],
    ['assert add(1, 1) and add(2, 0), f"{calls}"', '[1]\nassert add(1, 1) and add(2, 0)\n  add(1, 1) is 0'],
    [
      'assert not [add(n, 0) for n in (1, 2)]',
      'assert not [add(n, 0) for n in (1, 2)]\n  [add(n, 0) for n in (1, 2)] is [1, 2]',
    ],
  ])('shows its values: %j', async (code, message) => {
    const { tests } = await judge('python', source, [{ code }]);
    expect(tests[0].error.message).toBe(`AssertionError: ${message}`);
  });

  test('keeps its meaning', async () => {
    const code = `import asyncio
assert (n := add(3, 1)) == 2 < 3 and n and calls == [3] and add(*[1, 1]) == 0
class C: assert all(x for x in [1])
async def one(): return 1
async def two(): assert await one() == 1
asyncio.run(two())`;
    expect((await judge('python', source, [{ code }])).verdict).toBe('accepted');
  });
});

test('Hades keeps the lines of the source and of the code apart', async () => {
  const source = 'n: int = 1;\nfunc half(x: int) => int {\n  => div(10, x)\n}';
  const { tests } = await judge(
    'hades',
    source,
    [
      { code: 'n: int = 5; print(half(n))', expected: '2' },
      { code: '\nhalf(0)' },
      { code: "\n\nprint('😀', missing)" },
      { code: 'while (TRUE) { }' },
    ],
    { limits: { steps: 1000 } },
  );
  expect(tests[0].verdict).toBe('accepted');
  expect(tests[1].error).toMatchObject({
    line: 3,
    trace: [
      { name: 'half', line: 3 },
      { name: '<test>', line: 2 },
    ],
  });
  expect(tests[1].error.file).toBeUndefined();
  expect(tests[2].error).toMatchObject({ file: '<test>', line: 3, column: 12 });
  expect(tests[2].stderr).toContain("  3 | print('😀', missing)");
  expect(tests[3]).toMatchObject({ verdict: 'step_limit', error: { file: '<test>', line: 1 } });
});

test("warnings come once, and never from a hidden test's code", async () => {
  const code = '#warning secret\nint main(void) { return f(); }';
  const answer = await judge('c', 'long f(void) { return 0; }', Array(2).fill({ code, hidden: true }));
  expect(answer.warnings).toMatchObject([{ message: expect.stringContaining('32 bits'), line: 1 }]);
  expect(JSON.stringify(answer)).not.toContain('secret');
  expect(answer.tests[0]).toEqual({ name: 'test 1', verdict: 'accepted', points: 1 });
});

test("a teaching language's warnings come with a test's code too", async () => {
  const source = 'x: int = 0;\nif (x = 1) { }';
  const answer = await judge('hades', source, [{ code: 'print(x)', expected: '1' }]);
  expect(answer).toMatchObject({ verdict: 'accepted', warnings: [{ line: 2 }] });
});
