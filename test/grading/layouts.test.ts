import { symlinkSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import yazl from 'yazl';
import { readProblem } from '../../src/grading/problem.js';
import { assignmentFor } from '../../src/grading/problems/assignment.js';
import { legacyZip, tarGz, zip } from '../support/files.js';
import { scratch } from '../support/service.js';
import { testFiles } from './support.js';

const read = (files) => readProblem(scratch(files));
const readArchive = (name, bytes) => readProblem(`${scratch({ [name]: bytes })}/${name}`);
const pairs = ({ tests }) => tests.map(({ name, stdin, expected }) => `${name} ${stdin} ${expected}`);

test.each([
  ['input/input00.txt', 'output/output00.txt', 'input00'],
  ['in/1.in', 'out/1.out', '1'],
  ['inputs/a.txt', 'outputs/a.txt', 'a'],
  ['lab/input/1', 'lab/expected/1', 'lab/1'],
  ['input_1.txt', 'output_1.txt', 'input_1'],
  ['sum.in.1', 'sum.out.1', 'sum.in.1'],
  ['tests/01', 'tests/01.a', 'tests/01'],
  ['log-in.in', 'log-in.out', 'log-in'],
])('%s goes with %s', async (input, answer, name) => {
  const problem = await read({ [input]: 'i', [answer]: 'o', 'README.md': '', 'sign-in.txt': '' });
  expect([pairs(problem), problem.warnings]).toEqual([[`${name} i o`], []]);
});

test('an input that has no answer stops the command in any layout', () =>
  expect(read({ 'input/1.txt': '', 'input/2.txt': '', 'output/1.txt': '' })).rejects.toThrow(
    'input/2.txt has no answer',
  ));

test.each([
  ['case1_input.txt', 'case1_output.txt', 'case12_input.txt', 'case3_output.txt'],
  ['01', '01.a', '02', '03.a'],
  ['sum.in.1', 'sum.out.1', 'sum.in.2', 'sum.out.3'],
])(
  'beside %s and %s, a lone %s stops the command, and a lone %s is told',
  async (input, answer, loneInput, loneAnswer) => {
    const pair = { [input]: '', [answer]: '' };
    await expect(read({ ...pair, [loneInput]: '' })).rejects.toThrow(`${loneInput} has no answer`);
    expect((await read({ ...pair, [loneAnswer]: '' })).warnings).toEqual([
      `${loneAnswer} has no .in file, so it is not a test`,
    ]);
  },
);

test('expected/ wins over output/, with a warning', async () => {
  const problem = await read({ 'input/1.txt': 'i', 'expected/1.txt': 'right', 'output/1.txt': 'printed' });
  expect([pairs(problem), problem.warnings]).toEqual([
    ['1 i right'],
    ['The answer to input/1.txt is taken from expected/1.txt, and not output/1.txt'],
  ]);
});

test('a folder of secret tests may be in any letter case', async () => {
  const { tests } = await read(testFiles('Hidden/1', 'SECRET/1', 'shown/1'));
  expect(tests.map(({ hidden }) => hidden)).toEqual([true, true, false]);
});

describe('finding the problem', () => {
  const inFolder = (folder) => ({
    ...testFiles(`${folder}/data/secret/1`),
    [`${folder}/problem.yml`]: 'name: Sum',
  });

  test('it may lie in a wrapper, beside other files', async () =>
    expect(await read({ ...inFolder('week/sum'), 'README.txt': '', 'docs/a.pdf': '' })).toMatchObject({
      name: 'Sum',
      tests: [{ name: 'secret/1', hidden: true }],
    }));

  test('a plain folder in a wrapper keeps its time limit and its validator', async () => {
    const files = { ...testFiles('sum/1'), 'docs/a.pdf': '', 'mine.py': '' };
    expect((await read({ ...files, 'sum/.timelimit': '2' })).limits.timeMs).toBe(2000);
    expect((await read({ ...files, 'sum/output_validator/v.py': '' })).checker.protocol).toBe('icpc');
    expect((await read({ ...files, 'sum/check.cpp': '#include "testlib.h"' })).checker.protocol).toBe(
      'testlib',
    );
  });

  test('several are named as that', () =>
    expect(read({ ...inFolder('a'), ...inFolder('b') })).rejects.toThrow('it holds 2 problems: a, b'));

  test("an archive's name loses its extension, and a guess at file names is told", async () => {
    expect((await readArchive('sum.tar.gz', await tarGz(testFiles('1')))).name).toBe('sum');
    const { warnings } = await readArchive('sum.zip', await legacyZip(testFiles('Søren'), 'cp850'));
    expect(warnings).toEqual([expect.stringContaining('were read as cp850')]);
  });
});

describe.each([
  [
    'a folder',
    (files, links) => {
      const folder = scratch({ ...files, 'data/secret/b/': '' });
      for (const [name, target] of Object.entries<string>(links)) symlinkSync(target, `${folder}/${name}`);
      return readProblem(folder);
    },
  ],
  [
    'a zip',
    async (files, links) => {
      const archive = new yazl.ZipFile();
      for (const [name, text] of Object.entries<string>({ ...files, ...links }))
        archive.addBuffer(Buffer.from(text), `p/${name}`, name in links ? { mode: 0o120777 } : {});
      archive.end();
      return readArchive('p.zip', await buffer(archive.outputStream));
    },
  ],
  [
    'a tar',
    async (files, links) => {
      const headers = Object.entries(links).map(([name, linkname]) => [name, { type: 'symlink', linkname }]);
      return readArchive('p.tgz', await tarGz({ ...files, ...Object.fromEntries(headers) }));
    },
  ],
])('links in %s', (_, readLinked) => {
  const FILES = { 'data/secret/a/1.in': 'i', 'data/secret/a/1.ans': 'o' };

  test('share tests and whole folders', async () => {
    const links = {
      'data/secret/b/1.in': '../a/1.in',
      'data/secret/b/1.ans': '../c/1.ans',
      'data/secret/c': 'a',
      'data/secret/loop': '..',
    };
    expect(pairs(await readLinked(FILES, links))).toEqual(
      ['a', 'b', 'c'].map((name) => `secret/${name}/1 i o`),
    );
  });

  test.each([
    ['../../../../../elsewhere', 'leads outside the problem'],
    ['/elsewhere', 'leads outside the problem'],
    ['1.in', 'leads outside the problem'],
    ['absent', 'leads nowhere'],
  ])('to %s are refused', (target, message) =>
    expect(
      readLinked({ ...FILES, 'data/secret/b/1.ans': '' }, { 'data/secret/b/1.in': target }),
    ).rejects.toThrow(message),
  );
});

test("Polygon's checker is read with its headers, unless it is a standard one", async () => {
  const withChecker = (name) =>
    read({
      ...{
        'tests/01': '',
        'tests/01.a': '',
        'files/check.cpp': '#include "testlib.h"',
        'files/testlib.h': '',
      },
      'problem.xml': `<problem><judging><testset name="tests"><test-count>1</test-count></testset></judging>
        <assets><checker name="${name}"><source path="files/check.cpp"/></checker></assets></problem>`,
    });
  expect((await withChecker('')).checker).toMatchObject({
    protocol: 'testlib',
    files: [{ name: 'testlib.h' }],
  });
  const { checker, tests } = await withChecker('std::rcmp6.cpp');
  expect([checker, tests[0].compare.absoluteTolerance]).toEqual([undefined, 1e-6]);
});

test("DMOJ's cases may be in an archive, and go by their numbers", async () => {
  const problem = await read({
    'init.yml':
      'archive: t.zip\nchecker: {name: floatsabs, args: {precision: 2}}\ntest_cases: {case_points: [3, 7]}',
    't.zip': await zip(testFiles('p.1.1', 'p.1.2', 'p.2.1')),
  });
  expect(problem.scoring.members).toMatchObject([
    { members: [0, 1], maxScore: 3 },
    { members: [2], maxScore: 7 },
  ]);
  expect(problem.tests[0].compare).toEqual({
    mode: 'tokens',
    caseSensitive: true,
    lineSensitive: true,
    absoluteTolerance: 0.01,
  });
});

test.each([
  [{ 'init.yml': 'custom_judge: a.py' }, 'init.yml: line 1: custom_judge: this is not supported'],
  [{ 'init.yml': 'checker: mine.py' }, 'it names mine.py, which is missing'],
  [{ 'task.yaml': '', 'check/checker': '\x7fELF' }, 'check/checker: this checker has no source'],
  [{ 'task.yaml': '', 'check/manager.cpp': '' }, 'interactive problems are not supported'],
  [
    {
      'problem.xml':
        '<problem><judging><testset name="tests"><test-count>1</test-count></testset></judging></problem>',
    },
    'tests/01 is missing',
  ],
  [{ 'checker.py': '' }, 'checker.py: it looks like a checker'],
])('%j stops the command', (files, message) =>
  expect(read({ ...testFiles('1'), ...files })).rejects.toThrow(message),
);

describe('limits', () => {
  const limitsOf = async (files, timeFactor?) => {
    const { problemLimits, room } = assignmentFor(await read({ ...testFiles('1'), ...files }), {
      limits: {},
      timeFactor,
    });
    return JSON.parse(JSON.stringify({ ...problemLimits, room }));
  };

  test.each([
    [{ '.timelimit': '1.1\n' }, undefined, 1100],
    [{ 'domjudge-problem.ini': "probid='A'\r\ntimelimit='2'\r\n" }, 1.5, 3000],
    [{ 'problem.yaml': 'limits: {time_limit: 45}', '.timelimit': '1' }, undefined, 45_000],
  ])('with %j, time decides and not steps', async (files, factor, timeMs) =>
    expect(await limitsOf(files, factor)).toEqual({ timeMs, room: { steps: 2 ** 50 } }),
  );

  test('with none stated, the defaults stay', async () => expect(await limitsOf({})).toEqual({ room: {} }));

  test('a stated output limit that the answer passes is raised', async () => {
    const files = { 'problem.yaml': 'limits: {output: 1}', '1.ans': 'x'.repeat(2 ** 21) };
    expect((await limitsOf(files)).outputBytes).toBe(2 ** 22);
  });
});

test('an unknown setting that looks harmless gets a warning', async () => {
  const { warnings } = await read({ ...testFiles('1'), 'problem.yaml': 'name: a\ncolour: red' });
  expect(warnings).toEqual(['problem.yaml: line 2: colour: this setting is not known, and has no effect']);
});

test.each([
  [
    { 'domjudge-problem.ini': '; note\npoints = 3\nteam = red' },
    'domjudge-problem.ini: line 3: team: this setting',
  ],
  [{ 'problem.yaml': Buffer.from('name: Caf\xe9', 'latin1') }, 'problem.yaml is not UTF-8'],
  [{ 'include/data/words.txt': '' }, 'include/data/ names no language of ours'],
  [{ 'testdata.yaml': 'accept_score: 0' }, 'No test is worth any points'],
])('%j gets a warning', async (files, warning) =>
  expect((await read({ ...testFiles('1'), ...files })).warnings).toEqual([expect.stringContaining(warning)]),
);
