import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/grading/problem.js';
import { scoreByTree } from '../../src/grading/problems/score-tree.js';
import { notRun, summarize } from '../../src/judge/scoring.js';
import { rubric } from '../support/judging.js';
import { scratch } from '../support/service.js';
import { testFiles } from './support.js';

/** Scores a program that fails the tests whose names match, and passes the rest. */
async function score(files, failing = /^$/) {
  const { tests, scoring } = await readProblem(scratch(files));
  const results = tests.map((each) =>
    failing.test(each.name)
      ? notRun(each, 'wrong_answer')
      : { ...notRun(each, 'accepted'), points: each.points },
  );
  const judgement = summarize(rubric(tests), results);
  return scoring ? scoreByTree(judgement, scoring, tests, undefined) : judgement;
}
const total = async (files, failing?) => {
  const judgement = await score(files, failing);
  return `${judgement.score} / ${judgement.maxScore}`;
};

const TESTS = testFiles(
  'data/sample/1',
  'data/secret/a/1',
  'data/secret/a/2',
  'data/secret/b/x/1',
  'data/secret/b/y/1',
);

describe('the legacy format', () => {
  const LEGACY = {
    ...TESTS,
    'problem.yaml': 'type: scoring',
    'data/testdata.yaml': 'range: 0 100\non_reject: continue',
    'data/secret/a/testdata.yaml': 'accept_score: 40\ngrader_flags: min',
    'data/secret/b/testdata.yaml': 'accept_score: 30',
  };

  test('inherits settings down nested groups, and leaves samples unscored', async () => {
    const { score: earned, maxScore, groups } = await score(LEGACY, /sample|b\/x/);
    expect([earned, maxScore]).toEqual([70, 100]);
    expect(groups.map(({ name, score, maxScore }) => `${name} ${score}/${maxScore}`)).toEqual([
      ...['sample 0/0', 'secret/a 40/40', 'secret/b 30/60', 'secret/b/x 0/30', 'secret/b/y 30/30'],
    ]);
  });

  test.each([
    ['accept_score: 30\non_reject: break', /b\/x/, '40 / 100'],
    ['accept_score: 60\ngrader_flags: avg', /b\/x/, '70 / 100'],
    ['accept_score: 60\ngrader_flags: min max', /b\/x/, '100 / 100'],
    ['accept_score: 30\nreject_score: 5', /b\/x/, '75 / 100'],
    ['accept_score: 30', /a\/2/, '60 / 100'],
  ])('%j, failing %s, gives %s', async (settings, failing, expected) =>
    expect(await total({ ...LEGACY, 'data/secret/b/testdata.yaml': settings }, failing)).toBe(expected),
  );

  test('a group that is accepted in spite of a failure does not break its parent', async () => {
    const files = (flags) => ({
      ...LEGACY,
      'data/secret/testdata.yaml': 'on_reject: break',
      'data/secret/a/testdata.yaml': `accept_score: 20\non_reject: continue\ngrader_flags: ${flags}`,
    });
    expect(await total(files('accept_if_any_accepted'), /a\/1/)).toBe('80 / 100');
    expect(await total(files('first_error'), /a\/1/)).toBe('20 / 100');
  });

  test('samples count if they are given a score, unless they are ignored', async () => {
    const files = { ...LEGACY, 'data/sample/testdata.yaml': 'accept_score: 5' };
    expect(await total({ ...files, 'data/testdata.yaml': '' })).toBe('105 / 105');
    expect(await total({ ...files, 'data/testdata.yaml': 'grader_flags: ignore_sample' })).toBe('100 / 100');
  });

  test.each([
    [
      { 'data/secret/a/testdata.yaml': 'accept_score: 40' },
      'can earn 140, which is more than its range of 100',
    ],
    [{ 'data/secret/a/testdata.yaml': 'grader_flags: median' }, 'unknown grader flag "median"'],
    [{ 'data/secret/a/testdata.yaml': 'grading: custom' }, 'needs a program in graders/'],
    [{ 'data/secret/a/testdata.yaml': 'max_score: 4' }, 'others in that of 2025-09'],
  ])('%j is refused', (files, message) => expect(score({ ...LEGACY, ...files })).rejects.toThrow(message));
});

describe('the 2025-09 format', () => {
  const BARE = { ...TESTS, 'problem.yaml': 'problem_format_version: 2025-09\ntype: scoring' };
  const grouped = (b, more = {}) => ({
    ...BARE,
    'data/secret/a/test_group.yaml': 'max_score: 40',
    'data/secret/b/test_group.yaml': b,
    ...more,
  });

  test.each([
    [BARE, /sample|a\/1/, '75 / 100'],
    [grouped('max_score: 60'), /b\/x/, '40 / 100'],
    [grouped('max_score: 60\nscore_aggregation: sum'), /b\/x/, '70 / 100'],
    [grouped('max_score: 60\nrequire_pass: secret/a'), /a\/1/, '0 / 100'],
    [grouped('max_score: 60\nrequire_pass: [sample]'), /sample/, '40 / 100'],
    [grouped('', { 'data/secret/test_group.yaml': 'max_score: 50' }), /a\/1/, '10 / 50'],
    [
      grouped('score_aggregation: sum', {
        'data/secret/b/x/test_group.yaml': 'max_score: 15',
        'data/secret/b/y/test_group.yaml': '',
      }),
      /b\/x/,
      '85 / 100',
    ],
  ])('case %# gives its score', async (files, failing, expected) =>
    expect(await total(files, failing)).toBe(expected),
  );

  test.each([
    [grouped('require_pass: secret/c'), 'secret/c is not an earlier group'],
    [grouped('max_score: unbounded'), 'no upper bound'],
    [grouped('max_score: 70', { 'data/secret/test_group.yaml': 'max_score: 100' }), 'can earn 110'],
  ])('case %# is refused', (files, message) => expect(score(files)).rejects.toThrow(message));
});

test('a pass-fail package keeps a point for each test', async () =>
  expect(await total({ ...TESTS, 'data/testdata.yaml': 'on_reject: break' }, /a\/1/)).toBe('4 / 5'));

test("Polygon's groups have their policies and dependencies", async () => {
  const groups = ['a', 'a', 'b', 'b', 'c'];
  const files = {
    ...Object.fromEntries(
      groups
        .flatMap((_, index) => [`tests/0${index + 1}`, `tests/0${index + 1}.a`])
        .map((name) => [name, '']),
    ),
    'problem.xml': `<problem><judging><testset name="tests">
      <tests>${groups.map((name) => `<test group="${name}" points="10.0"/>`).join('')}</tests>
      <groups><group name="a" points-policy="complete-group"/><group name="b" points-policy="each-test"/>
      <group name="c" points-policy="each-test"><dependencies><dependency group="a"/></dependencies></group></groups>
    </testset></judging></problem>`,
  };
  expect([await total(files, /1/), await total(files, /3/)]).toEqual(['20 / 50', '40 / 50']);
});

test("CMS's subtasks come from GEN, or from task.yaml", async () => {
  const files = Object.fromEntries(
    [0, 1, 2].flatMap((n) => [`input/input${n}.txt`, `output/output${n}.txt`]).map((name) => [name, '']),
  );
  const task = (more = '') => ({ ...files, 'task.yaml': `infile: ""\noutfile: ""\n${more}` });
  expect(await total(task('total_value: 30'), /001/)).toBe('20 / 30');
  expect(
    await total({ ...task(), 'gen/GEN': '#ST: 30\n#COPY: a\n1 2 # c\n\n# note\n# ST: 70\n3' }, /001/),
  ).toBe('70 / 100');
  const overlapping = 'score_type: GroupMin\nscore_type_parameters: [[10, "00[01]"], [90, ".*"]]';
  expect(await total(task(overlapping), /002/)).toBe('10 / 100');
  await expect(score({ ...task(), 'gen/GEN': '#ST: 100\n1' })).rejects.toThrow(
    'have 1 tests, but there are 3',
  );
});

test("DMOJ's batches are all or nothing, and a failed sample ends the judging", async () => {
  const one = (name, more = '') => `{in: ${name}.in, out: ${name}.ans${more}}`;
  const files = {
    ...testFiles('s', 'a', 'b', 'c', 'd'),
    'init.yml': `test_cases:
- ${one('s', ', points: 0')}
- {points: 30, batched: [${one('a')}, ${one('b')}]}
- {points: 50, dependencies: [1], batched: [${one('c')}]}
- ${one('d', ', points: 20')}`,
  };
  expect(await Promise.all([/s/, /b/, /c/].map((failing) => total(files, failing)))).toEqual([
    '0 / 100',
    '20 / 100',
    '50 / 100',
  ]);
});
