import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/grading/problem.js';
import { comparedBy } from '../../src/grading/problems/comparison.js';
import { SAVINGS, zipFile } from '../support/files.js';
import { scratch } from '../support/service.js';
import { testFiles as tests } from './support.js';

const read = (files) => readProblem(scratch(files));

test('a package runs in lexicographic order, hides the secret tests, and ignores the rest', async () => {
  const files = {
    ...tests(
      'data/secret/2',
      'data/secret/10',
      'data/secret/1-b',
      'data/secret/1',
      'data/secret/group/a',
      'data/sample/z',
    ),
    'data/invalid_input/bad.in': '',
    'problem.yaml': 'name: {de: Summe, en: Sum}\nlimits: {time_limit: 1.5, memory: 2048}',
  };
  const problem = await read(files);
  expect(problem.tests.map(({ name, hidden }) => `${name} ${hidden}`)).toEqual([
    'sample/z false',
    ...['1', '1-b', '10', '2', 'group/a'].map((name) => `secret/${name} true`),
  ]);
  expect(problem).toMatchObject({
    name: 'Sum',
    limits: { timeMs: 1500, memoryBytes: 2048 * 2 ** 20 },
    warnings: [],
  });

  const wrapped = Object.entries(files).map(([name, content]) => [`sum/${name}`, content]);
  expect(await readProblem(await zipFile([...wrapped, ['__MACOSX/sum/data/secret/._1.in', 'junk']]))).toEqual(
    problem,
  );
});

test('a plain folder takes .out or .ans in any case, and reports an answer that has no input', async () => {
  const problem = await read({ 'a.in': '1', 'a.out': '2', 'b.IN': '3', 'b.ANS': '4', 'c.out': '5' });
  expect(problem.tests).toEqual([
    { name: 'a', stdin: '1', expected: '2', points: 1, hidden: false, compare: { mode: 'tokens' } },
    { name: 'b', stdin: '3', expected: '4', points: 1, hidden: false, compare: { mode: 'tokens' } },
  ]);
  expect(problem.warnings).toEqual(['c.out has no .in file, so it is not a test']);
});

test('flags and points come from the nearest file that states them', async () => {
  const problem = await read({
    ...tests('data/sample/1', 'data/secret/a/1', 'data/secret/b/1', 'data/secret/b/2'),
    'problem.yaml': 'validator_flags: case_sensitive',
    'data/sample/testdata.yaml': 'output_validator_flags: space_change_sensitive\naccept_score: 0',
    'data/secret/test_group.yaml': 'output_validator_args: [float_tolerance, 1e-3]\nmax_score: 30',
    'data/secret/b/test_group.yaml': 'output_validator_args: [float_relative_tolerance, "0.5"]',
    'data/secret/b/2.yaml': 'output_validator_args: []',
  });
  const base = { mode: 'tokens', caseSensitive: true };
  expect(problem.tests.map(({ compare, points }) => [compare, points])).toEqual([
    [{ ...base, spaceSensitive: true }, 0],
    [{ ...base, absoluteTolerance: 0.001, relativeTolerance: 0.001 }, 10],
    [{ ...base, relativeTolerance: 0.5 }, 10],
    [base, 10],
  ]);
});

test('numbers that are handed to programs keep their digits', async () => {
  const problem = await read({
    ...tests('data/secret/1'),
    'problem.yaml': 'constants: {most: 1000000000000000009, half: {value: 2.0}}\nvalidator_flags: 1.0',
    'output_validator/v.py': 'print({{most}} / {{half}})',
    'data/secret/1.yaml': 'args: [007, 1.50]\noutput_validator_args: [1e9]',
  });
  expect(problem).toMatchObject({
    checker: { source: 'print(1000000000000000009 / 2.0)', args: ['1.0'] },
    tests: [{ args: ['007', '1.50'], checkerArgs: ['1e9'] }],
  });
});

test.each(Object.entries(SAVINGS))('files saved as %s read the same', async (_, save) => {
  const text = 'café “1” €\n2\n';
  const problem = await read({
    '1.in': save(text),
    '1.ans': save(text),
    'problem.yaml': save('name: Café\nvalidator_flags: case_sensitive\n'),
  });
  expect(problem).toMatchObject({
    name: 'Café',
    tests: [{ stdin: text, expected: text, compare: { caseSensitive: true } }],
  });
});

describe('what Git leaves in place of a file', () => {
  const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize 12345\n`;
  const PACKAGE = {
    ...tests('data/sample/1', 'data/secret/a/1', 'data/secret/a/2'),
    'shared/v.py': 'pass\n',
  };

  test.each([
    'data/secret/a/1.in',
    'data/secret/a/1.ans',
    'data/secret/a/1.files/table.bin',
    'output_validator/v.py',
    'include/words.txt',
  ])('a pointer as %s is refused', async (path) => {
    for (const pointer of [POINTER, POINTER.replaceAll('\n', '\r\n')])
      await expect(read({ ...PACKAGE, [path]: pointer })).rejects.toThrow(
        new RegExp(`${path}: it is a Git LFS pointer.*git lfs pull`),
      );
  });

  test.each([
    ['data/secret/a/1.in', '../../sample/1.in'],
    ['data/secret/a/1.ans', '2.ans'],
    ['data/secret/a/1.ans', '1.in'],
    ['output_validator/v.py', '../shared/v.py'],
    ['include/v.py', '../shared/v.py'],
    ['data/secret/b', 'a'],
    ['data/secret/b', '../sample/'],
    ['output_validator', 'shared'],
  ])('%s as a link to %s is refused', (path, target) =>
    expect(read({ ...PACKAGE, [path]: target })).rejects.toThrow(
      `${path}: it holds only the path "${target}"`,
    ),
  );

  test.each([
    ['1.in', '2.in\n', false],
    ['1.in', '1.in', false],
    ['1.in', '3.in', false],
    ['1.in', '..', false],
    ['1.in', `${POINTER}and more`, false],
    ['01.a', '10', false],
    ['01', '.', false],
    ['01', '10', true],
    ['1.in', 'words.txt', true],
    ['1.in', '../elsewhere/1.in', true],
  ])('%s that holds %j is a test', async (path, text, isTold) => {
    const others = { '01': '', '01.a': '', '10': '', '10.a': '', 'words.txt': '' };
    const problem = await read({ ...tests('1', '2'), ...others, [path]: text });
    expect(problem.tests.flatMap(({ stdin, expected }) => [stdin, expected])).toContain(text);
    expect(problem.warnings).toEqual(isTold ? [expect.stringContaining(`${path}: it holds only`)] : []);
  });
});

describe('--compare', () => {
  const TOLERANT = { mode: 'tokens', absoluteTolerance: 0.5 };
  const FLAGS = { 'problem.yaml': 'validator_flags: float_absolute_tolerance 0.5' };

  test.each([
    [FLAGS, TOLERANT],
    [{ ...FLAGS, 'checker.hds': '' }, TOLERANT],
    [{ 'problem.yaml': 'validator_flags: mine', 'output_validator/v.py': '' }, { mode: 'tokens' }],
    [{ 'init.yml': 'checker: identical' }, { mode: 'tokens' }],
  ])('tokens, for %j', async (files, compare) => {
    const problem = comparedBy(await read({ ...tests('1'), ...files }), 'tokens');
    expect([problem.checker, problem.tests[0].compare]).toEqual([undefined, compare]);
  });

  test("tells of the loss of a checker's scores", async () => {
    const problem = await read({
      ...tests('data/secret/1'),
      'problem.yaml': 'type: scoring\nvalidation: custom score',
      'data/testdata.yaml': 'range: 0 100',
      'output_validator/v.py': '',
    });
    expect(comparedBy(problem, 'exact').warnings).toEqual([
      expect.stringContaining('may not get full marks'),
    ]);
  });
});

describe('is refused, by name', () => {
  test.each([
    [{ 'data/secret/2.in': '' }, 'data/secret/2.in has no answer'],
    [
      { 'problem.yaml': 'validator_flags: float_tolerence 1' },
      'problem.yaml: unknown validator flag "float_tolerence"',
    ],
    [
      { 'data/test_group.yaml': 'output_validator_args: [float_tolerance]' },
      'data/test_group.yaml: the validator flag float_tolerance needs a number',
    ],
    [
      { 'problem.yaml': 'validation: custom' },
      'problem.yaml: it declares a validator of its own, but there is none',
    ],
    [{ 'problem.yaml': 'validation: custom interactive' }, 'there is none in output_validators/'],
    [{ 'problem.yaml': 'type: [scoring, interactive]' }, 'there is none in output_validators/'],
    [{ 'problem.yaml': 'type: multi-pass' }, 'multi-pass problems are not supported'],
    [{ 'output_validator/Check.java': '' }, 'output_validator/Check.java: this checker cannot be run'],
    [{ 'output_validators/a.py': '', 'output_validators/b.py': '' }, 'it holds 2 programs'],
    [{ 'static_validator/a.py': '' }, 'static validators are not supported'],
    [{ 'problem.yaml': 'name: a\nlimits:\n\tmemory: 1' }, 'problem.yaml: line 3: '],
    [{ 'problem.yaml': 'name: a\nlimits:\n  memory: much' }, 'problem.yaml: line 3: limits.memory: '],
    [{ 'problem.yaml': 'name: a\nvalidator_falgs: x' }, 'line 2: validator_falgs: this setting is not known'],
    [{ 'problem.yaml': 'limts: {time_limit: 1}' }, 'limts: this setting is not known'],
    [{ 'problem.yaml': 'grading: {objective: min}' }, 'only a score that is to be maximised'],
    [{ '.timelimit': 'soon' }, '.timelimit: the time limit must be a number'],
    [{ 'domjudge-problem.ini': 'name = a\nTimeLimit = 2' }, 'line 2: TimeLimit: this setting is not known'],
    [{ 'domjudge-problem.ini': 'timelimit: 2' }, 'line 1: timelimit: 2: this setting is not known'],
    [{ 'data/secret/testdata.yaml': 'grader_flags: MIN' }, 'testdata.yaml: unknown grader flag "MIN"'],
    [
      { 'Problem.yaml.txt': '' },
      'Problem.yaml.txt: settings are not read under this name; rename it to problem.yaml',
    ],
    [{ 'data/secret/Testdata.yaml': '' }, 'rename it to testdata.yaml'],
    [{ 'domjudge-problem.ini': 'special_compare = float' }, 'it declares a validator'],
  ])('%j', (files, message) =>
    expect(read({ ...tests('data/secret/1'), ...files })).rejects.toThrow(message),
  );

  test('an empty folder, a missing one, and a file that is no zip', async () => {
    const folder = scratch({ 'notes.txt': 'hello' });
    await expect(readProblem(folder)).rejects.toThrow('it holds no tests');
    await expect(readProblem(`${folder}/absent`)).rejects.toThrow('absent: no such file or folder');
    await expect(readProblem(`${folder}/notes.txt`)).rejects.toThrow(
      'notes.txt: it is neither a folder nor a whole zip archive',
    );
  });
});
