import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { paddockHere, useOneSandbox } from '../support/commands.js';
import { zipFile } from '../support/files.js';
import { execute, freePort, need, PADDOCK, paddock } from '../support/processes.js';
import { scratch, startService } from '../support/service.js';

useOneSandbox();

const PROBLEM = {
  'data/sample/1.in': '2',
  'data/sample/1.ans': '4',
  'data/secret/1.in': '31337',
  'data/secret/1.ans': '62674.0',
  'data/secret/test_group.yaml': 'output_validator_args: [float_tolerance, 0.001]',
};

const CLASS = {
  'José Núñez_1_assignsubmission_file/main.hds': 'print(int(input()) * 2)',
  '=HYPERLINK(1)_2_assignsubmission_file/main.kimi': '(+ 2 (read-int))',
  'Endless_3_assignsubmission_file/main.hds': 'while (TRUE) { }',
  'No \x1b[2J Program_4_assignsubmission_file/essay.pdf': '',
};

async function grade(extra = [], { run = paddockHere, ...options }: any = {}) {
  const out = `${scratch()}/new/out`;
  const outcome = await run(
    ['grade', scratch(PROBLEM), await zipFile(CLASS), '--out', out, ...extra],
    options,
  );
  const file = (name) => readFileSync(`${out}/${name}`, 'utf8');
  const results = () =>
    JSON.parse(file('results.json'), (key, value) => (['timeMs', 'memoryBytes'].includes(key) ? 0 : value))
      .results;
  return { ...outcome, out, file, results };
}

describe('paddock grade', () => {
  test('writes the results, the table and the report, and sums up', async () => {
    const { code, stdout, file, results } = await grade([], { run: paddock });
    expect(code).toBe(0);
    expect(stdout).toContain('graded 3 of 4 students on 2 tests');
    expect(stdout).toContain('Ungraded: No \\x1b[2J Program (4): No program file among: essay.pdf');
    expect(results()).toMatchObject([
      {
        id: '2',
        verdict: 'wrong_answer',
        score: 1,
        tests: [{}, { mismatch: { expected: '62674.0', actual: '31339' } }],
      },
      { id: '3', verdict: 'step_limit', score: 0 },
      {
        id: '1',
        name: 'José Núñez',
        late: false,
        file: Object.keys(CLASS)[0],
        notes: [],
        verdict: 'accepted',
        score: 2,
        maxScore: 2,
      },
      { id: '4', file: null, verdict: 'ungraded', score: null, notes: ['No program file among: essay.pdf'] },
    ]);

    expect(file('grades.csv')).toMatch(/^\uFEFFid,name,late,verdict,score,/);
    const rows = parse(file('grades.csv'), { bom: true, columns: true });
    expect(rows.map(({ name, score }: any) => [name.slice(0, 10), score])).toEqual([
      ["'=HYPERLIN", '1'],
      ['Endless', '0'],
      ['José Núñez', '2'],
      ['No \x1b[2J Pr', ''],
    ]);
    expect(file('report.html').replace(/<[^>]*>/g, '')).toContain('(+ 2 (read-int))');
  });

  test('a feedback page has nothing of another student, and only the verdict of a secret test', async () => {
    const folder = scratch({
      'problem/data/sample/shown.in': '11111',
      'problem/data/sample/shown.ans': '22222',
      'problem/data/secret/telling.in': 'hush',
      'problem/data/secret/telling.ans': 'mum',
      'class/Echo.hds': 'print(input())',
      'class/echo.kimi': '(print (read-int))',
      'class/Crash.hds': 'print(int(input()))',
      'class/gone.hds': '',
      'out/feedback/mine.html': 'by the teacher',
    });
    const run = () => paddockHere(['grade', 'problem', 'class', '--out', 'out'], { cwd: folder });
    await run();
    rmSync(`${folder}/class/gone.hds`);
    await run();
    const pages = ['Crash.html', 'Echo.2.html', 'echo.html'];
    expect(readdirSync(`${folder}/out/feedback`).sort()).toEqual([...pages, 'mine.html']);
    expect(readFileSync(`${folder}/out/report.html`, 'utf8')).toContain('hush');
    for (const [index, name] of pages.entries()) {
      const page = readFileSync(`${folder}/out/feedback/${name}`, 'utf8');
      expect(page).toMatch(/11111.*22222.*Secret test 1 <span[^>]*>(wrong answer|runtime error)/s);
      expect(page).not.toMatch(/hush|mum|telling/);
      expect(page).not.toMatch(index === 0 ? /echo/i : /Crash/);
    }
  });

  test('lists alike programs, but not for their starter code', async () => {
    const given = 'n: int = int(input()); total: int = 0; for (i: int = 0; i < 2; i++) { total += n }';
    const folder = scratch({
      'given/a.hds': given,
      'class/a.hds': given,
      'class/b.hds': `${given} print(total)`,
    });
    const similar = async (...extra) => {
      await paddockHere(['grade', scratch(PROBLEM), 'class', '--out', '.', ...extra], { cwd: folder });
      return JSON.parse(readFileSync(`${folder}/results.json`, 'utf8')).similar;
    };
    expect(await similar()).toEqual([{ a: 'a', b: 'b', similarity: expect.closeTo(0.94, 1) }]);
    expect(await similar('--starter', 'given')).toEqual([]);
  });

  test('a guessed column heads stderr, and on a terminal is asked for instead', async (context) => {
    const sheet = (lab, essay) =>
      `Student,ID,SIS Login ID,Section,Lab (1),Essay (2)\nPoints Possible,,,,2,2\nAda,1,,,${lab},${essay}\n`;
    const cwd = scratch({ 'sheet.csv': sheet(0, ''), 'class/1.hds': 'print(4)' });
    const args = ['grade', scratch(PROBLEM), 'class', '--out', '.', '--gradebook', 'sheet.csv'];
    const copy = () => readFileSync(`${cwd}/gradebook.csv`, 'utf8');
    expect((await paddockHere(args, { cwd })).stderr).toMatch(
      /^paddock: warning: The column "Essay \(2\)".*--column/,
    );
    expect(copy()).toBe(sheet(0, 1));

    if (process.platform !== 'linux') context.skip("needs Linux's script");
    const command = [process.execPath, PADDOCK, ...args].map((word) => `'${word}'`).join(' ');
    const { stdout } = await execute(need(context, 'script'), ['-qec', command, '/dev/null'], {
      cwd,
      input: '\n9\n1\n',
    });
    expect(stdout).toMatch(/1\. Lab \(1\).*2\. Essay \(2\).*Grading .*Replaced: Ada \(1\): 0 is now 1/s);
    expect(copy()).toBe(sheet(1, ''));
  });

  test('gives the same results through a service, and leaves no batch there', async () => {
    const { url, logged } = await startService({ PADDOCK_API_KEYS: 'k' });
    const remote = await grade(['--server', `${url}/`], { env: { PADDOCK_API_KEY: 'k' } });
    expect(remote.results()).toEqual((await grade()).results());
    expect(logged.join('')).toContain('"method":"DELETE"');
    expect(await grade(['--server', url])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('set PADDOCK_API_KEY'),
    });
  });

  test('says so, there and in the pages, if the service had no room for the output', async () => {
    const { url } = await startService({ PADDOCK_RETENTION_BYTES: String(2 ** 20) });
    const loud = "for (i: int = 0; i < 10000; i++) { print('nineteen characters') }";
    const cwd = scratch({
      ...{ 'problem/1.in': '', 'problem/1.ans': 'quiet' },
      ...Object.fromEntries([...'abcdefgh'].map((name) => [`class/${name}.hds`, loud])),
    });
    const { stderr } = await paddockHere(['grade', 'problem', 'class', '--out', '.', '--server', url], {
      cwd,
    });
    const file = (name) => readFileSync(`${cwd}/${name}`, 'utf8');
    const trimmed = JSON.parse(file('results.json')).results.filter((result) => result.trimmed);
    const warning = `The service had no room for the output, errors and warnings of ${trimmed.length} programs`;
    for (const text of [stderr, file('report.html')]) expect(text).toContain(warning);
    const page = file(`feedback/${trimmed[0].id}.html`);
    expect(page).toMatch(/The service had no room to keep.*Expected.*quiet/s);
    expect(page).not.toContain('nothing was printed');
  });

  test('names those whose tests were skipped for lack of time', async () => {
    const { stderr, file } = await grade([], { env: { PADDOCK_JUDGE_TOTAL_MS: '1' } });
    for (const text of [stderr, file('report.html')])
      expect(text).toContain('Endless (3): The tests used up their total time');
  });

  test('says so if the service cannot be reached', async () => {
    const { code, stderr } = await grade(['--server', `http://127.0.0.1:${await freePort()}`]);
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/^paddock: .*cannot reach the service \(ECONNREFUSED\)\n$/),
    ]);
  });

  test("removes an earlier run's gradebook only if it is untouched, and tells of it either way", async () => {
    const cwd = scratch({
      'sheet.csv': 'Identifier,Grade\nParticipant 1,\n',
      'class/Ada_1_assignsubmission_file/main.hds': 'print(4)',
    });
    const run = async (...extra) =>
      (await paddockHere(['grade', scratch(PROBLEM), 'class', '--out', '.', ...extra], { cwd })).stderr;
    const fill = () => run('--gradebook', 'sheet.csv');
    const copy = `${cwd}/gradebook.csv`;
    await fill();
    expect(await fill()).not.toContain('earlier run');
    expect(await run()).toContain('gradebook.csv held the marks of an earlier run, so it was removed');
    expect([existsSync(copy), await run()]).toEqual([false, '']);

    await fill();
    writeFileSync(copy, 'changed by hand');
    for (const text of [await run(), await run(), readFileSync(`${cwd}/report.html`, 'utf8')])
      expect(text).toContain('gradebook.csv is from an earlier run');
    expect(readFileSync(copy, 'utf8')).toBe('changed by hand');

    writeFileSync(`${cwd}/gradebook.xlsx`, 'my own');
    expect(await fill()).toContain('gradebook.xlsx is from an earlier run, or is your own');
    expect(readFileSync(`${cwd}/gradebook.xlsx`, 'utf8')).toBe('my own');
  });

  test('fills a gradebook and lists the unmatched, and refuses a bad one before grading', async () => {
    const folder = scratch({
      'good.csv': 'Identifier,Grade\nParticipant 1,\nParticipant 4,\nParticipant 9,\n',
      'bad.csv': 'a,b\n',
    });
    const good = await grade(['--gradebook', `${folder}/good.csv`]);
    expect(good.file('gradebook.csv')).toBe(
      'Identifier,Grade\nParticipant 1,2\nParticipant 4,\nParticipant 9,\n',
    );
    expect(good.stdout).toContain('Not in the gradebook: Endless (3)');

    const bad = await grade(['--gradebook', `${folder}/bad.csv`]);
    expect([bad.code, existsSync(bad.out)]).toEqual([2, false]);
    expect(bad.stderr).toContain('bad.csv: it has neither');
  });
});

describe('paddock judge', () => {
  const judge = (source, ...extra) =>
    paddockHere(['judge', scratch(PROBLEM), `${scratch({ 'a.hds': source })}/a.hds`, ...extra]);

  test('explains the samples, hides the secret tests, and exits by the verdict', async () => {
    const { code, stdout } = await judge('print(input())');
    expect(code).toBe(1);
    expect(stdout).toContain(
      'FAIL  sample/1: wrong answer\n      Line 1: The token differs\n      expected: "4"\n        actual: "2"',
    );
    expect(stdout).toContain('FAIL  secret/1: wrong answer\n\nwrong answer: 0 / 2');
    expect(stdout).not.toMatch(/31337|62674/);
    expect((await judge('print(int(input()) * 2)')).code).toBe(0);
  });

  test.each(['exact', 'lines', 'tokens'])('--compare %s takes the place of a checker', async (mode) => {
    const cwd = scratch({
      ...{ 'p/1.in': '', 'p/1.ans': '4\n', 'p/checker.hds': "print('accepted')" },
      'a.hds': 'print(5)',
    });
    expect(await paddockHere(['judge', 'p', 'a.hds'], { cwd })).toMatchObject({ code: 0, stderr: '' });
    expect(await paddockHere(['judge', 'p', 'a.hds', '--compare', mode], { cwd })).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('wrong answer: 0 / 1'),
      stderr: expect.stringContaining("takes the place of the problem's checker"),
    });
  });

  test('--compare and limits apply', async () => {
    const verdictWith = async (...flags) =>
      JSON.parse((await judge('print(int(input()) * 2)', '--format', 'json', ...flags)).stdout).verdict;
    expect([await verdictWith('--compare', 'lines'), await verdictWith('--steps', '1')]).toEqual([
      'wrong_answer',
      'step_limit',
    ]);
  });

  test.each([
    ['right', 'print(int(input()) * 2)', 2],
    ['broken', '(', 0],
    ['flooding', "while (TRUE) { print('\"}<b>\x1b\x7f', input()) }", 0],
    ['too large', ' '.repeat(2_000_000), 0],
  ])('--format gradescope is valid for a program that is %s', async (_, source, score) => {
    const { code, stdout } = await judge(source, '--format', 'gradescope');
    const status = score > 0 ? 'passed' : 'failed';
    const each = { score: score / 2, max_score: 1, status, output: expect.any(String) };
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      score,
      output_format: 'text',
      tests: [
        { ...each, name: 'sample/1', visibility: 'visible' },
        { ...each, name: 'secret/1', visibility: 'hidden' },
      ],
    });
    expect(stdout).not.toContain('31337');
  });
});
