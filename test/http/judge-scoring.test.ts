import { describe, expect, test } from 'vitest';
import { expectProblem } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const send = (body) =>
  service.http.post('/v1/judge').send({ language: 'hades', source: 'print(input())', ...body });
const judge = async (body) => (await send(body)).body;
const right = (more = {}) => ({ stdin: 'a', expected: 'a', ...more });
const wrong = (more = {}) => ({ stdin: 'a', expected: 'b', ...more });

/** Hades echoes its input, which the checker then runs. */
async function rule(protocol, statements, more = {}) {
  const read = { icpc: 'sys.stdin', testlib: 'open(sys.argv[2])', cms: 'open(sys.argv[3])' }[protocol];
  const source = `import sys
def put(name, text): open(sys.argv[3] + name, "w").write(text)
def say(text): print(text, file=sys.stderr)
exec(${read}.read())`;
  return judge({
    compare: { mode: 'checker', language: 'python', source, protocol, args: ['own'] },
    tests: statements.map((stdin) => ({ stdin, expected: 'answer', points: 10, ...more })),
    ...('group' in more && { groups: [{ name: 'g', points: 100, scoring: (more as any).name }] }),
  });
}
const rulings = ({ tests }) => tests.map(({ verdict, points, feedback }) => [verdict, points, feedback]);

describe('groups', () => {
  test('score by their rule, beside tests that are in none', async () => {
    const answer = await judge({
      groups: [
        { name: 'whole', points: 30 },
        { name: 'broken', points: 20 },
        { name: 'shared', points: 40, scoring: 'sum' },
        { name: 'weightless', points: 8, scoring: 'sum' },
      ],
      tests: [
        ...[right({ group: 'whole' }), wrong({ group: 'broken' }), right({ group: 'broken' })],
        ...[
          right({ group: 'shared', points: 3 }),
          wrong({ group: 'shared', hidden: true }),
          right({ points: 2 }),
        ],
        ...[right({ group: 'weightless', points: 0 }), wrong({ group: 'weightless', points: 0 })],
      ],
    });
    expect(answer).toMatchObject({ verdict: 'wrong_answer', score: 66, maxScore: 100 });
    expect(answer.groups).toEqual([
      { name: 'whole', verdict: 'accepted', score: 30, maxScore: 30 },
      { name: 'broken', verdict: 'wrong_answer', score: 0, maxScore: 20 },
      { name: 'shared', verdict: 'wrong_answer', score: 30, maxScore: 40 },
      { name: 'weightless', verdict: 'wrong_answer', score: 4, maxScore: 8 },
    ]);
    expect(answer.tests[2].verdict).toBe('accepted');
  });

  test.each([
    ['all', 0],
    ['min', 25],
    ['sum', 62.5],
  ])('%s takes partial credit as %d', async (name, score) => {
    const statements = ['sys.exit(42)', 'put("score.txt", "2.5"); sys.exit(42)'];
    expect((await rule('icpc', statements, { group: 'g', name })).score).toBe(score);
  });

  test.each([
    ['cms', 'print(1.0)'],
    ['icpc', 'put("score_multiplier.txt", "1"); sys.exit(42)'],
    ['icpc', 'put("score.txt", "33.3333"); sys.exit(42)'],
    ['testlib', 'say("points 33.3333333333"); sys.exit(7)'],
    ['testlib', 'say("partially correct (100)"); sys.exit(100)'],
  ])('all takes full marks of 100/3 as full, from %s: %s', async (protocol, statement) => {
    const answer = await rule(protocol, [statement], { group: 'g', name: 'all', points: 100 / 3 });
    expect([answer.score, answer.tests[0].points]).toEqual([100, 100 / 3]);
  });

  test('a score that falls short in its last digit is not full marks', async () => {
    const answer = await rule('icpc', ['put("score.txt", "999999"); sys.exit(42)'], { points: 1e6 });
    expect(answer.score).toBe(999_999);
  });

  test('three that are each worth 100/3 make 100', async () => {
    const names = ['a', 'b', 'c'];
    const groups = names.map((name) => ({ name, points: 100 / 3 }));
    const answer = await judge({ groups, tests: names.map((group) => right({ group })) });
    expect([answer.score, answer.maxScore, answer.groups[0].score]).toEqual([100, 100, 100 / 3]);
  });

  test.each([
    ['all', 0],
    ['min', 25],
    ['sum', 62.5],
  ])('%s takes partial credit as %d on tests that are worth nothing', async (name, score) => {
    const answer = await rule('cms', ['print(1)', 'print(0.25)'], { group: 'g', name, points: 0 });
    expect(answer.score).toBe(score);
  });

  test('one that stops on failure skips only its own tests, across slices', async () => {
    const large = { group: 'a', stdin: `a\n${' '.repeat(2 ** 20)}` };
    const answer = await judge({
      groups: [
        { name: 'a', points: 1, stopOnFailure: true },
        { name: 'b', points: 2 },
      ],
      tests: [wrong(large), right(large), right({ group: 'b' })],
    });
    expect(answer.tests.map(({ verdict }) => verdict)).toEqual(['wrong_answer', 'skipped', 'accepted']);
    expect([answer.score, answer.reason]).toEqual([2, undefined]);
  });

  test('count in a batch', async () => {
    const { body } = await service.http.post('/v1/batches').send({
      groups: [{ name: 'g', points: 7 }],
      tests: [{ group: 'g', code: 'print(f())', expected: '1' }],
      submissions: [
        { id: 'a', language: 'hades', source: 'func f() => int { => 1 }' },
        { id: 'b', language: 'kimi', source: '1' },
      ],
    });
    await service.http.get(`/v1/batches/${body.id}?wait=30`);
    expect((await service.http.get(`/v1/batches/${body.id}/results`)).body.results).toMatchObject([
      { score: 7, groups: [{ name: 'g', score: 7 }] },
      { verdict: 'invalid_submission', score: null, maxScore: 7 },
    ]);
  });
});

test.each([
  [{ tests: [right({ group: 'x' })] }, 'tests[0].group: no group is called "x"'],
  [{ tests: [right()], groups: [{ name: 'x', points: 1 }] }, 'groups[0]: no test is in "x"'],
  [{ tests: [right({ group: 'x' })], groups: Array(2).fill({ name: 'x', points: 1 }) }, 'is given twice'],
  [{ tests: [{ code: '1' }], language: 'kimi' }, 'a test has code, which Kimi cannot run'],
  [{ tests: [right()], outputFile: 'out.txt' }, 'Hades has no files'],
  [
    { tests: [right()], compare: { mode: 'checker', language: 'hades', source: '', protocol: 'icpc' } },
    'compare.protocol: icpc needs files',
  ],
])('%j is refused', async (body, detail) => expectProblem(await send(body), 400, detail));

describe('a checker', () => {
  test('by the ICPC protocol', async () => {
    const answer = await rule(
      'icpc',
      [
        'put("teammessage.txt", open(sys.argv[2]).read()); put("judgemessage.txt", str(sys.argv[4:])); sys.exit(43)',
        'put("score_multiplier.txt", "0.5"); sys.exit(42)',
        'put("score.txt", "11"); sys.exit(42)',
        'pass',
        '1 / 0',
      ],
      { checkerArgs: ['more'] },
    );
    expect(rulings(answer)).toEqual([
      ['wrong_answer', 0, "answer\n['own', 'more']"],
      ['accepted', 5, undefined],
      ['judge_error', 0, expect.stringContaining('from 0 to 10')],
      ['judge_error', 0, expect.stringContaining('exited with 0')],
      ['judge_error', 0, expect.stringContaining('ZeroDivisionError')],
    ]);
    expect(answer.score).toBeNull();
  });

  test("by testlib's, where a crash's exit code of 1 is no wrong answer", async () => {
    const statements = [
      'say("ok " + open(sys.argv[3]).read())',
      'say("wrong answer"); sys.exit(1)',
      'say("points 2.5 half"); sys.exit(7)',
      'say("partially correct (0)")',
      'say("FAIL"); sys.exit(3)',
      '1 / 0',
    ];
    expect(rulings(await rule('testlib', statements))).toEqual([
      ['accepted', 10, 'ok answer'],
      ['wrong_answer', 0, 'wrong answer'],
      ['accepted', 2.5, 'points 2.5 half'],
      ['wrong_answer', 0, 'partially correct (0)'],
      ['judge_error', 0, expect.stringContaining('FAIL')],
      ['judge_error', 0, expect.stringContaining('ZeroDivisionError')],
    ]);
  });

  test("by testlib's, on a sample, which earns nothing whatever it is given", async () => {
    const statements = ['5', '0', 'Infinity'].map((amount) => `say("points ${amount}"); sys.exit(7)`);
    expect(rulings(await rule('testlib', statements, { points: 0 }))).toEqual([
      ['accepted', 0, 'points 5'],
      ['wrong_answer', 0, 'points 0'],
      ['judge_error', 0, expect.stringContaining('Infinity')],
    ]);
  });

  test("by CMS's", async () => {
    expect(
      rulings(await rule('cms', ['print(0.3); say("translate:partial")', 'print(0.0)', 'pass'])),
    ).toEqual([
      ['accepted', 3, 'partial'],
      ['wrong_answer', 0, undefined],
      ['judge_error', 0, expect.stringContaining('from 0 to 1')],
    ]);
  });

  test.each([
    ['javascript', 'process.exit(require("fs").readFileSync(process.argv[3], "utf8") === "a" ? 42 : 43)'],
    [
      'javascript',
      'process.exitCode = require("fs").readFileSync(process.argv[3], "utf8") === "a" ? 42 : 43',
    ],
    [
      'c',
      '#include <stdio.h>\nint main(int n, char **v) { return fgetc(fopen(v[2], "r")) == getchar() ? 42 : 43; }',
    ],
  ])('in %s', async (language, source) => {
    const compare = { mode: 'checker', language, source, protocol: 'icpc' };
    const { tests } = await judge({ compare, tests: [right(), wrong()] });
    expect(tests.map(({ verdict }) => verdict)).toEqual(['accepted', 'wrong_answer']);
  });
});

test('a program may read and write files in place of its streams', async () => {
  const answer = await judge({
    language: 'python',
    source: 'text = open("in.txt").read()\nprint("noise")\nif text: open("out.txt", "w").write(text)',
    inputFile: 'in.txt',
    outputFile: 'out.txt',
    tests: [right(), { expected: 'noise' }],
  });
  expect(answer.tests).toMatchObject([
    { verdict: 'accepted' },
    { verdict: 'wrong_answer', stderr: 'The program wrote no out.txt\n' },
  ]);
});

test('tokens may have to keep to their lines, and an unseen difference is named', async () => {
  const { tests } = await judge({
    source: "print('\\n1  2\\n\\n3')",
    compare: { mode: 'tokens', lineSensitive: true },
    tests: [{ expected: '1 2\n3' }, { expected: '1 2 3' }, { expected: '1\u00a0' }],
  });
  expect(tests.map(({ mismatch }) => mismatch?.message)).toEqual([
    undefined,
    'The line breaks differ',
    'The token differs; the answer has U+00A0, which cannot be seen',
  ]);
});
