import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gradeFolder, paddockHere, useOneSandbox } from '../support/commands.js';
import { SAVINGS } from '../support/files.js';
import { ROOT } from '../support/processes.js';
import { scratch, startService } from '../support/service.js';

useOneSandbox({ maxMemoryBytes: 2048 * 2 ** 20 });

function judge(problem, name, source, ...flags) {
  const location = typeof problem === 'string' ? problem : scratch(problem);
  return paddockHere(['judge', location, `${scratch({ [name]: source })}/${name}`, ...flags]);
}
const answerOf = async (...args: Parameters<typeof judge>) =>
  JSON.parse((await judge(...args, '--format', 'json')).stdout);

const SUBTASKS = `${ROOT}examples/subtasks`;

describe('paddock verify', () => {
  test('finds the example as promised', async () => {
    const { code, stdout } = await paddockHere(['verify', SUBTASKS]);
    expect(stdout).toMatch(
      /^partially_accepted\/every_pair.py +python +time limit +40 \/ 100 +\d+ ms +as promised$/m,
    );
    expect([code, stdout.split('\n').at(-2)]).toEqual([0, '3 as promised, 0 not, 0 not run']);
  });

  test('has the validator of an interactive problem talk with each program', async () => {
    const problem = scratch({
      'problem.yaml': 'validation: custom interactive\nlimits: {time_limit: 5}',
      'data/secret/a.in': '7',
      'data/secret/a.ans': '',
      'output_validators/echo.py':
        'import sys\nn = open(sys.argv[1]).read()\nprint(n, flush=True)\nsys.exit(42 if input() == n else 43)',
      'submissions/accepted/echo.hds': 'print(input())',
      'submissions/wrong_answer/one.hds': 'print(1); input(); input()',
      'submissions/time_limit_exceeded/waits.hds': 'input(); input()',
    });
    const { code, stdout } = await paddockHere(['verify', problem]);
    expect([code, stdout.split('\n').at(-2)]).toEqual([0, '3 as promised, 0 not, 0 not run']);
    expect(await judge(problem, 'a.hds', 'print(input())', '--compare', 'lines')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--compare cannot be used with an interactive problem'),
    });
  });

  test('exits with 1 for one that differs, obeys submissions.yaml, and lists what it cannot run', async () => {
    const { code, stdout } = await paddockHere([
      'verify',
      scratch({
        'problem.yaml': 'problem_format_version: 2025-09\nconstants: {one: 1}',
        ...{
          'data/secret/a.in': '1',
          'data/secret/a.ans': '1',
          'data/secret/b.in': '2',
          'data/secret/b.ans': '2',
        },
        'submissions/accepted/echo.hds': 'print(input())',
        'submissions/accepted/Echo.java': '',
        'submissions/wrong_answer/one.hds': 'print({{one}})',
        'submissions/wrong_answer/two.hds': 'print(2)',
        'submissions/time_limit_exceeded/quick.hds': 'print(input())',
        'submissions/submissions.yaml': 'wrong_answer/{one,two}.*:\n  secret/a: {permitted: [AC]}',
      }),
    ]);
    expect(code).toBe(1);
    expect(stdout).toContain('from 2 times the slowest accepted solution');
    expect(stdout).toContain('wrong_answer/two.hds: only AC is promised, but secret/a is not');
    expect(stdout).toContain('time_limit_exceeded/quick.hds: no test gives TLE');
    expect(stdout).toContain(
      'Not run: accepted/Echo.java: its language is not one of ours\n2 as promised, 2 not, 1 not run',
    );
  });
});

describe('a package with groups', () => {
  const SCORED = {
    'problem.yaml': 'type: scoring\nvalidation: custom score\nvalidator_flags: 4\nlimits: {memory: 2048}',
    'data/testdata.yaml': 'grading: custom\nrange: 0 100\non_reject: continue',
    'data/secret/testdata.yaml': 'grading: default\non_reject: break\nrange: 0 10',
    ...Object.fromEntries(
      ['1', '2', '3'].flatMap((n) => [
        [`data/secret/${n}.in`, n],
        [`data/secret/${n}.ans`, ''],
      ]),
    ),
    'output_validators/v/main.py': `import sys, rule
if rule.is_wrong(input()): sys.exit(43)
open(sys.argv[3] + "score.txt", "w").write(sys.argv[4])
sys.exit(42)`,
    'output_validators/v/rule.py': 'def is_wrong(text): return text == "2"',
    'graders/tenfold.py': 'verdict, score = input().split()\nprint(verdict, float(score) * 10)',
  };

  test('is scored by its own validator and grader, here and through a service', async () => {
    const { url: server } = await startService();
    for (const flags of [[], ['--server', server]]) {
      const answer = await answerOf(SCORED, 'a.hds', 'print(input())', ...flags);
      expect(answer).toMatchObject({
        score: 40,
        maxScore: 100,
        groups: [{ name: 'secret', score: 4, maxScore: 10 }],
      });
      expect(answer.tests.map(({ verdict }) => verdict)).toEqual(['accepted', 'wrong_answer', 'skipped']);
    }
  });

  test('gives no grade for a score above its range, and stops for a validator that does not compile', async () => {
    expect(await answerOf(SCORED, 'a.hds', 'print(1)')).toMatchObject({
      verdict: 'judge_error',
      score: null,
    });
    const broken = await judge({ ...SCORED, 'output_validators/v/main.py': '(' }, 'a.hds', 'print(1)');
    expect([broken.code, broken.stderr]).toEqual([
      2,
      expect.stringContaining('The checker, main.py, does not compile'),
    ]);
  });

  test("has its points in Gradescope's entries for groups", async () => {
    const source = readFileSync(`${SUBTASKS}/submissions/accepted/direct.py`);
    const { score, tests } = JSON.parse(
      (await judge(SUBTASKS, 'a.py', source, '--format', 'gradescope')).stdout,
    );
    expect([score, ...tests.flatMap((each) => each.score ?? [])]).toEqual([100, 0, 60, 40]);
  });
});

test('an answer of several MiB fits, and so does an input above the limit of the API', async () => {
  const problem = { '1.in': `3000000\n${' '.repeat(9 * 2 ** 20)}`, '1.ans': 'x'.repeat(3_000_000) };
  const source = "s: str = 'xxx'; input(); for (i: int = 0; i < 6; i++) { s = s+s+s+s+s+s+s+s+s+s } print(s)";
  expect((await judge(problem, 'a.hds', source)).stdout).toContain('accepted: 1 / 1');
});

test('grade runs a Python program of several files, here and through a service', async () => {
  const cwd = scratch({
    ...{ 'problem/1.in': '2', 'problem/1.ans': '4', 'problem/2.in': '31337', 'problem/2.ans': '62674' },
    'class/ada/hw/lab.py': 'from maths import times\nprint(times(int(input())))',
    'class/ada/hw/maths.py': 'def times(n): return n * int(open("factor.txt").read())',
    'class/ada/hw/factor.txt': '2',
    'class/bo/a.hds': 'print(4)',
    'class/bo/main.py': 'stray',
  });
  for (const extra of [[], ['--server', (await startService()).url]]) {
    await paddockHere(['grade', 'problem', 'class', '--out', '.', ...extra], { cwd });
    expect(JSON.parse(readFileSync(`${cwd}/results.json`, 'utf8')).results).toMatchObject([
      { file: 'ada/hw/lab.py', score: 2 },
      { file: 'bo/a.hds', score: 1 },
    ]);
  }
  expect(readFileSync(`${cwd}/feedback/ada.html`, 'utf8')).toMatch(/lab\.py.*maths\.py.*"keyword">def/s);
});

describe("a teacher's driver", () => {
  const TWICE = 'def twice(n): return 2 * n';
  const DRIVER = 'import lab, sign\nprint(sign.MARK, lab.twice(int(input())))';

  test.each([
    ['include/python3', 'UTF-8'],
    ['include', 'UTF-16 with a mark and CRLF'],
    ['include/default', 'Windows-1252'],
  ])('starts the run from %s, saved as %s', async (folder, saving) => {
    const problem = {
      ...{ '1.in': '4', '1.ans': 'é 8' },
      [`${folder}/grader.py`]: SAVINGS[saving](DRIVER),
      [`${folder}/sign.py`]: SAVINGS[saving]('MARK = "é"'),
    };
    expect((await answerOf(problem, 'a.py', TWICE)).score).toBe(1);
  });

  test("is only a module, among the files for every language, if it imports nothing of the student's, or if functions are tested", async () => {
    const module = { '1.in': '', '1.ans': '7', 'include/driver.py': 'SPEED = 7' };
    expect((await answerOf(module, 'a.py', 'import driver\nprint(driver.SPEED)')).score).toBe(1);
    const functions = {
      'include/main.py': 'import lab\nprint(lab.twice(int(input())))',
      'test_lab.py': 'import lab\ndef test_twice(): assert lab.twice(2) == 4',
    };
    expect((await answerOf(functions, 'a.py', TWICE)).score).toBe(1);
  });
});

test("DMOJ's checkers in Python give their points", async () => {
  const problem = (checker) => ({
    ...{ '1.in': '', '1.out': 'a\nb\n' },
    'init.yml': `checker: ${checker}\ntest_cases: [{in: 1.in, out: 1.out, points: 10}]`,
    'mine.py': `from dmoj.result import CheckerResult
def check(process_output, judge_output, point_value, share, **rest):
    return CheckerResult(process_output == b"b\\na\\n", point_value * share)`,
  });
  const scoreBy = async (checker) => (await answerOf(problem(checker), 'a.hds', "print('b\\na')")).score;
  expect([await scoreBy('sorted'), await scoreBy('{name: mine.py, args: {share: 0.3}}')]).toEqual([10, 3]);
});

describe('tests of functions', () => {
  const FUNCTIONS = {
    'test_lab.py': `import unittest
from lab import add
import cases

class Base(unittest.TestCase):
    def setUp(self): self.one = 1

class Adding(Base):
    def test_one(self): self.assertEqual(add(self.one, 1), 2)
    def test_many(self):
        for a in cases.NUMBERS:
            with self.subTest(a=a): self.assertEqual(add(a, 0), a)
    @unittest.skip("not yet")
    def test_later(self): pass

def test_data():
    assert add(int(open("five.txt").read()), 2) == 7

unittest.main()
`,
    'cases.py': 'NUMBERS = [0, 3]',
    'five.txt': '5',
    'secret/test_more.py': 'import lab\ndef test_big():\n    assert lab.add(31337, 2) == 31339',
  };
  const PRODUCT = 'def add(a, b): return a * b + (a == 1)';

  test('each is a point, and shows its failed assertion unless it is hidden', async () => {
    const { stdout } = await judge(FUNCTIONS, 'mine.py', PRODUCT);
    expect(stdout).toContain('pass  test_lab.Adding.test_one');
    expect(stdout).toMatch(/AssertionError: 0 != 3\n +in \(a=3\)/);
    expect(stdout).toMatch(/File "test_lab.py", line 17, in test_data\n(.*\n)+ +add\(.*\) is 10\n/);
    expect(stdout).toContain('FAIL  secret/test_more.test_big: wrong answer\n\nwrong answer: 1 / 4');
    expect(stdout).not.toMatch(/31337|_unit_tests/);
  });

  test('a class is graded on them, and its feedback keeps the secret', async () => {
    const { results, feedback, file } = await gradeFolder(FUNCTIONS, {
      'ada/main.py': 'import lab\nprint(lab.add(int(input()), 1))',
      'ada/lab.py': 'def add(a, b): return a + b',
      'bo.py': PRODUCT,
      'cy.py': 'def add(a, b): exit()',
      'di.js': 'function add(a, b) { return a + b }',
    });
    expect(results.map(({ score }) => score)).toEqual([4, 1, 0, null]);
    expect(feedback('bo')).toContain('AssertionError: 0 != 3');
    expect(feedback('bo')).not.toMatch(/31337|test_big/);
    // The report shows a student's first failure in full, and names the rest.
    expect(file('report.html')).toContain('test_big');
    expect(file('results.json')).toContain('31337');
  });

  test("the teacher's own solution is never given, and tests may use the student's names directly", async () => {
    const problem = {
      'solution.py': 'def add(a, b): return a + b',
      'test_a.py': 'from solution import add\ndef test_imported(): assert add(2, 3) == 5',
      'test_b.py':
        'class TestPlain:\n    def setup_method(self): self.n = 2\n    def test_bare(self): assert add(self.n, 2) == 4',
    };
    const { tests } = JSON.parse((await judge(problem, 'a.py', PRODUCT, '--format', 'gradescope')).stdout);
    expect(tests).toMatchObject([
      { score: 0, output: expect.stringContaining('add(2, 3) is 6') },
      { score: 1 },
    ]);
  });

  test.each([
    ['import pytest\ndef test_a(): pass', 'it imports pytest'],
    ['def test_a(capsys): pass', 'line 1: test_a takes arguments'],
    ['\ndef test_a(: pass', 'test_x.py: line 2: '],
  ])('%j stops the command', async (source, message) => {
    const { code, stderr } = await judge({ 'test_x.py': source }, 'a.py', '');
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
