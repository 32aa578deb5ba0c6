import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { judgementFields } from '../../src/http/schemas/judging.js';
import { expectProblem, startService } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const send = (body, { http } = service) => http.post('/v1/judge').send({ language: 'hades', ...body });
const judge = async (body, on = service) => (await send(body, on)).body;
const verdicts = ({ tests }) => tests.map(({ verdict }) => verdict);

const DOUBLE = 'n: int = int(input()); while (n == 2) { } print(n * 2)';
const THREE = [1, 2, 3].map((n) => ({ stdin: `${n}`, expected: `${n * 2}` }));

test('answers with every field of a test', async () => {
  const answer = await judge({
    language: 'kimi',
    source: '(* 2 (read-int))',
    tests: [{ name: 'small', stdin: '4', expected: '9\n', points: 2.5 }],
  });
  expect(answer).toEqual({
    verdict: 'wrong_answer',
    score: 0,
    maxScore: 2.5,
    tests: [
      {
        name: 'small',
        verdict: 'wrong_answer',
        points: 0,
        stdout: '8\n',
        stderr: '',
        error: null,
        usage: { steps: 2, timeMs: expect.any(Number), memoryBytes: 0 },
        mismatch: { line: 1, expected: '9', actual: '8', message: 'The line differs' },
      },
    ],
  });
  expect(z.object(judgementFields).parse(answer)).toEqual(answer);
});

test('of three tests the second never ends, and only it scores 0', async () => {
  const answer = await judge({ source: DOUBLE, tests: THREE, limits: { steps: 100_000 } });
  expect(answer).toMatchObject({ verdict: 'step_limit', score: 2, maxScore: 3 });
  expect(verdicts(answer)).toEqual(['accepted', 'step_limit', 'accepted']);
});

test('stopOnFailure skips the rest', async () => {
  const answer = await judge({ source: DOUBLE, tests: THREE, limits: { steps: 100 }, stopOnFailure: true });
  expect([answer.score, ...verdicts(answer)]).toEqual([1, 'accepted', 'step_limit', 'skipped']);
});

test('only a clean run is compared, and a syntax error fails every test', async () => {
  expect((await judge({ source: 'print(1); 1 / 0', tests: [{ expected: '1' }] })).verdict).toBe(
    'runtime_error',
  );
  expect(verdicts(await judge({ source: '(', tests: THREE }))).toEqual(Array(3).fill('syntax_error'));
});

test('each of 1,000 tests has fresh state, and points add up exactly', async () => {
  const source =
    "a: list = []; s: str = '😀' * 300; for (i: int = 0; i < 3000; i++) { push(a, i) } print(len(a), '😀x'->1, input())";
  const tests = Array.from({ length: 1000 }, (_, n) => ({
    stdin: `${n}\n${'x'.repeat(3000)}`,
    expected: `3000x${n}`,
    points: 0.1,
  }));
  const answer = await judge({ source, tests });
  expect(answer).toMatchObject({ verdict: 'accepted', score: 100, maxScore: 100 });
  expect(new Set(answer.tests.map(({ usage }) => usage.steps)).size).toBe(1);
});

test('a test may have its own comparison', async () => {
  const tests = [{ expected: 'A' }, { expected: 'A', compare: { mode: 'tokens' } }];
  expect(verdicts(await judge({ source: "print('a')", tests }))).toEqual(['wrong_answer', 'accepted']);
});

test('the total time is bounded', async () => {
  const hurried = await startService({ PADDOCK_JUDGE_TOTAL_MS: '50' });
  const answer = await judge(
    { source: DOUBLE, tests: THREE.slice(1), limits: { steps: 1e10, timeMs: 60 } },
    hurried,
  );
  expect(verdicts(answer)).toEqual(['time_limit', 'skipped']);
  expect(answer.reason).toContain('total time of 50 ms');
});

test('the answer keeps a share of long output, though all of it is compared', async () => {
  const tests = [
    { stdin: '100000', expected: 'x'.repeat(100_000) },
    ...Array(999).fill({ stdin: '0', expected: '' }),
  ];
  const [first] = (await judge({ source: "print('x' * int(input()))", tests })).tests;
  expect([first.verdict, first.stdoutTruncated, first.stdout.length]).toEqual(['accepted', true, 16_777]);
});

test.each([
  [{ tests: [{ stdin: '1' }] }, 'tests[0].expected: is required'],
  [{ tests: [] }, 'tests: must not be empty'],
  [{ tests: Array(1001).fill({ expected: '' }) }, 'tests: must have at most 1000 items'],
  [
    { tests: THREE, compare: { mode: 'fuzzy' } },
    'compare.mode: must be one of exact, lines, tokens, checker',
  ],
  [{ tests: THREE, compare: { mode: 'lines', caseSensitive: true } }, 'compare.caseSensitive: unknown field'],
  [
    { tests: THREE, compare: { mode: 'tokens', absoluteTolerance: -1 } },
    'compare.absoluteTolerance: must be at least 0',
  ],
  [{ tests: THREE, compare: { mode: 'checker', language: 'hades' } }, 'compare.source: is required'],
])('refuses request %#', async (body, detail) =>
  expectProblem(await send({ source: '1', ...body }), 400, detail),
);

describe('a checker', () => {
  const checker = (source, more = {}) => ({ mode: 'checker', language: 'hades', source, ...more });
  const example = checker(readFileSync(new URL('../../examples/checker.hds', import.meta.url), 'utf8'));
  const tests = [{ stdin: '12', expected: '3 4' }];

  test.each([
    ["print('2 6')", 'accepted', undefined],
    ["print('1 12')", 'wrong_answer', 'Both numbers must be above 1'],
    ["print('3 x')", 'wrong_answer', 'Print digits only'],
    ['1', 'wrong_answer', 'Print one line'],
    ["print('accepted\\n1\\n3 4')", 'wrong_answer', 'Print one line'],
  ])('the example rules on %s', async (source, verdict, feedback) => {
    const [result] = (await judge({ source, tests, compare: example })).tests;
    expect([result.verdict, result.feedback]).toEqual([verdict, feedback]);
  });

  test('reads three counted sections', async () => {
    const echo = checker(
      "print('accepted'); line: nothing; while ((line = input()) != nothing) { print('<', line, '>') }",
    );
    const answer = await judge({
      source: "print('o\\n')",
      tests: [{ stdin: '\uFEFFa\rb', expected: '' }],
      compare: echo,
    });
    expect(answer.tests[0].feedback.split('\n').join('')).toBe('<2><a><b><0><2><o><>');
  });

  test.each(['1 / 0', '(', "print('yes')", '1', "print('accepted'); while (TRUE) { }"])(
    'that fails by %s gives no grade',
    async (source) => {
      const answer = await judge({
        source: "print('3 4')",
        tests,
        compare: checker(source, { limits: { steps: 1000 } }),
      });
      expect(answer).toMatchObject({
        verdict: 'judge_error',
        score: null,
        tests: [{ verdict: 'judge_error' }],
      });
    },
  );

  test('has limits of its own', async () => {
    expect(
      (await judge({ source: "print('3 4')", tests, compare: example, limits: { steps: 1 } })).verdict,
    ).toBe('accepted');
  });
});

test.each([
  ['output', 'print(input())', undefined],
  ['an error', 'int(input())', undefined],
  ['feedback', '1', "input(); print('wrong_answer\\n', input())"],
  ["the checker's error", '1', 'input(); int(input())'],
])('a hidden test leaks nothing through %s', async (_, source, checkerSource) => {
  const compare = checkerSource && { mode: 'checker', language: 'hades', source: checkerSource };
  const tests = Array(2).fill({ stdin: 'SECRET', expected: 'SECRET!', hidden: true });
  const response = await send({ source, tests, compare, stopOnFailure: true });
  expect(response.body.tests.map(Object.keys)).toEqual(Array(2).fill(['name', 'verdict', 'points']));
  expect(response.text).not.toContain('SECRET');
});
