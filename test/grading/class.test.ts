import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readClass } from '../../src/grading/class-grading.js';
import { Budget, MAX_ENTRIES, MAX_UNPACKED_BYTES } from '../../src/grading/files/entry.js';
import { listZip } from '../../src/grading/files/zip.js';
import { MAX_OWN_ENTRIES } from '../../src/grading/programs/own-archives.js';
import { SAVINGS, zip } from '../support/files.js';
import { scratch } from '../support/service.js';
import { read, roll, summary } from './support.js';

test('Canvas: two students with one name stay two', async () => {
  const files = {
    'doejane_12_100_main.hds': 'A',
    'doejane_LATE_13_101_my_2_3_main-1.HDS': 'B',
    'van_der_berg_14_102_main.hds.txt': 'C',
    'kim_15_103_essay.pdf': '',
    'lee_16_text.html': '',
    'LATE_anon_x7Yz_104_main.kimi': 'D',
  };
  const expected = [
    'x7Yz | anon (late) | D',
    '12 | doejane | A',
    '13 | doejane (late) | B',
    '15 | kim | No program file among: essay.pdf',
    '16 | lee | No program file among: text.html',
    '14 | van_der_berg | C',
  ];
  expect(await roll(files)).toEqual(expected);
  expect(summary(await readClass(scratch(files), {}))).toEqual(expected);
});

test('Canvas: a later upload replaces its original, with a note, but numbered parts do not', async () => {
  const found = await read({
    'a_1_10_main.hds': 'old',
    'a_1_11_main-1.hds': 'new',
    'b_2_20_part-1.hds': 'x',
    'b_2_21_part-2.hds': 'y',
  });
  expect(summary(found)).toEqual([
    '1 | a | new',
    '2 | b | Several candidates: part-1.hds, part-2.hds. Choose one with --main',
  ]);
  expect(found.members[0].notes).toEqual(['A later upload replaces main.hds']);
  expect(found.warnings).toEqual(['a (1): A later upload replaces main.hds']);
});

test('Moodle: folders, old folders and flat names, inside a wrapper with junk', async () => {
  const found = await read({
    'CS101/José Núñez_7_assignsubmission_file/src/main.jsk': 'A',
    'CS101/José Núñez_7_assignsubmission_onlinetext/onlinetext.html': '',
    'CS101/José Núñez_8_assignsubmission_file_/main.kimi': 'B',
    'CS101/Li_Wei_9_assignsubmission_file_my_main.hds': 'C',
    'CS101/Empty Hands_10_assignsubmission_file/': '',
    'CS101/index.html': '',
    'CS101/.DS_Store': '',
    'CS101/Li_Wei_9_assignsubmission_file/._main.hds': 'junk',
    '__MACOSX/CS101/main.hds': 'junk',
  });
  expect(summary(found)).toEqual([
    '10 | Empty Hands | No files were handed in',
    '7 | José Núñez | A',
    '8 | José Núñez | B',
    '9 | Li_Wei | C',
  ]);
  expect(found.warnings).toEqual(['index.html belongs to no student, and was left out']);
});

test('Blackboard: the latest attempt counts', async () => {
  const found = await read({
    'HW_1_j_doe_attempt_2026-01-02-10-00-00_main.hds': 'old',
    'HW_1_j_doe_attempt_2026-01-03-09-00-00_main.hds': 'new',
    'HW_1_j_doe_attempt_2026-01-03-09-00-00.txt': 'Name: Jane Doe (j_doe)\r\n',
    'HW_1_kim_attempt_2026-01-02-10-00-00_main.hds': 'old',
    'HW_1_kim_attempt_2026-01-04-10-00-00.txt': '',
  });
  expect(summary(found)).toEqual(['j_doe | Jane Doe | new', 'kim | kim | No files were handed in']);
  expect(found.members[0].notes).toEqual(['The latest of 2 attempts counts: 2026-01-03-09-00-00']);
});

test('anything else: a file, a folder or a zip for each student', async () => {
  const files = {
    'class/asha.hds': 'A',
    'class/asha.pdf': '',
    'class/ben.b.kimi.txt': 'B',
    'class/chidi/deep/main.calc': 'C',
    'class/dara.zip': await zip({
      'work/inner.ZIP': await zip({ 'main.hds': 'D' }),
      '__MACOSX/._main.hds': 'junk',
    }),
    'class/eve.docx': '',
  };
  expect(await roll(files)).toEqual([
    'asha | asha | A',
    'ben.b | ben.b | B',
    'chidi | chidi | C',
    'dara | dara | D',
    'eve | eve | No program file among: eve.docx',
  ]);
});

test.each([
  [{ 'asha/main.hds': 'A', 'asha/notes.pdf': '' }, ['asha | asha | A']],
  [{ 'all/asha/main.hds': 'A' }, ['asha | asha | A']],
  [
    { 'a_2026_1_hw.hds': 'A', 'b_2026_1_hw.hds': 'B' },
    ['a_2026_1_hw | a_2026_1_hw | A', 'b_2026_1_hw | b_2026_1_hw | B'],
  ],
  [
    { 'a_1_5_hw.hds': 'A', 'b_2_6_hw.hds': 'B', 'emailed.hds': 'C' },
    ['1 | a | A', '2 | b | B', 'emailed | emailed | C'],
  ],
])('names that could mislead: %j', async (files, expected) => expect(await roll(files)).toEqual(expected));

describe('the platform is decided from the whole archive', () => {
  const ids = async (names, options = {}) =>
    (await read(Object.fromEntries(names.map((name) => [name, name])), options)).members.map(({ id }) => id);

  test.each([
    [
      'student numbers in the place of uploads',
      ['hw_3_201_a.hds', 'hw_3_202_a.hds'],
      ['hw_3_201_a', 'hw_3_202_a'],
    ],
    ['one name that fits by chance', ['ada_1_2_a.hds', 'bo.hds'], ['ada_1_2_a', 'bo']],
    ['a loose file named as an id is', ['a_1_5_a.hds', 'b_2_6_a.hds', '2.hds'], ['2#1', '1', '2']],
    [
      'one id under two names',
      ['A_7_assignsubmission_file/a.hds', 'B_7_assignsubmission_file/a.hds'],
      ['7#1', '7#2'],
    ],
    ['numbered Canvas groups', ['team_1_1001_51_a.hds', 'team_2_1004_52_a.hds'], ['1001', '1004']],
    [
      'Canvas files that start with a number',
      ['ada_1001_5001_1_a.hds', 'bo_1002_5002_1_a.hds'],
      ['1001', '1002'],
    ],
    ['a Canvas quiz', ['q_ada1001_question_7_51_a.hds', 'nez_jos1002_question_7_52_a.hds'], ['1002', '1001']],
    ["Moodle's default team", ['Default group_assignsubmission_file/a.hds'], ['Default group']],
  ])('%s', async (_, names, expected) => expect(await ids(names)).toEqual(expected));

  test('--platform settles what the names cannot', async () => {
    const names = ['hw_3_201_ada.hds', 'hw_3_202_bo.hds'];
    expect((await read(names.map((name) => [name, name]))).warnings).toEqual([
      expect.stringContaining('--platform plain'),
    ]);
    expect(await ids(names, { platform: 'plain' })).toEqual(['hw_3_201_ada', 'hw_3_202_bo']);
    await expect(ids(names, { platform: 'moodle' })).rejects.toThrow('not those of a moodle download');
  });
});

test("Blackboard: a file's own name, or a start that all user names share, does not mislead", async () => {
  expect(
    await roll({
      'Lab_cs_ada_attempt_2026-03-02-09-15-00_my_attempt_2026-01-01_final.hds': 'A',
      'Lab_cs_ada_attempt_2026-03-02-09-15-00.txt': 'Name: Ada Quill (cs_ada) \n',
      'Lab_cs_bo_attempt_2026-03-02-09-16-00_a.hds': 'B',
    }),
  ).toEqual(['cs_ada | Ada Quill | A', 'cs_bo | cs_bo | B']);
});

test('Brightspace: the latest attempt counts, by the clock and not the alphabet', async () => {
  const found = await read({
    'index.html': '',
    '41-880 - Ada Quill - Mar 2, 2026 926 PM/a.hds': 'old',
    '41-880 - Ada Quill - Mar 2, 2026 1015 PM/a.hds': 'new',
    '42-880 - Ada Quill - Dec 31, 2025 1230 PM - a - final 2026 10.hds': 'new',
    '42-880 - Ada Quill - Dec 31, 2025 1245 AM - a.hds': 'old',
    '43-880 - Bo - Tarn - 2 April 2026 0900/a.hds': 'new',
    '43-880 - Bo - Tarn - 30 March 2026 2300/a.hds': 'old',
    '44-880 - Cy - 2 févr. 2026 0900/a.hds': 'one',
    '44-880 - Cy - 3 févr. 2026 0900/a.hds': 'other',
  });
  expect(summary(found)).toEqual([
    '41 | Ada Quill | new',
    '42 | Ada Quill | new',
    '43 | Bo - Tarn | new',
    expect.stringMatching(/^44 . Cy . It is not clear which of 2 attempts is the latest/),
  ]);
  expect(found.warnings).toEqual([]);
});

test("editors' and tools' litter is passed over", async () => {
  const litter = [
    '.history/a_1.hds',
    '.#a.hds',
    'a.hds~',
    '.ipynb_checkpoints/a.hds',
    'tempCodeRunnerFile.hds',
  ];
  const files = [...litter.map((name) => [`ada/${name}`, 'old']), ['ada/a.hds', 'A'], ['bo/a.hds', 'B']];
  expect(await roll(files)).toEqual(['ada | ada | A', 'bo | bo | B']);
  expect(await roll({ 'ada_1_5_a.hds': 'A', 'ada_1_6_._a.hds': 'junk' })).toEqual(['1 | ada | A']);
});

describe('choosing among files', () => {
  const files = {
    'a_1_10_Main-2.hds': 'main',
    'a_1_11_domain.hds': 'other',
    'b_2_20_solution.hds': 'only',
    'c_3_30_answer.txt': 'text',
  };

  test('--main chooses, and a lone program under another name is noted', async () => {
    const found = await read(files, { main: 'main.hds' });
    expect(summary(found)).toEqual([
      '1 | a | main',
      '2 | b | only',
      '3 | c | No program file among: answer.txt',
    ]);
    expect(found.members[1].notes).toEqual(['No file is named main.hds']);
  });

  test.each(['lab-1.hds', 'lab-2.hds'])('--main wins over a later %s', async (later) => {
    const uploads = { 'a_1_10_lab.hds': 'first', [`a_1_11_${later}`]: 'later' };
    expect(await roll(uploads, { main: 'lab.hds' })).toEqual(['1 | a | first']);
    expect(await roll(uploads, { main: later })).toEqual(['1 | a | later']);
  });

  test('a gap in the numbers means parts, not versions', async () => {
    expect(await roll({ 'a_1_10_lab.hds': 'one', 'a_1_11_lab-2.hds': 'two' })).toEqual([
      '1 | a | Several candidates: lab.hds, lab-2.hds. Choose one with --main',
    ]);
  });

  test('--language overrides the extension, and admits plain text', async () => {
    const { members } = await read(files, { language: 'kemlang-py' });
    expect(members.map(({ choice }: any) => choice.language)).toEqual([
      undefined,
      'kemlang-py',
      'kemlang-py',
    ]);
  });

  test('the same name twice is one program only if the two are the same', async () => {
    const twice = [
      ['a.hds', 'same\n'],
      ['a.hds', 'same\r\n'],
      ['b.hds', 'one'],
      ['b.hds', 'two'],
    ];
    expect(await roll(twice)).toEqual([
      'a | a | same\n',
      'b | b | Several candidates: b.hds, b.hds. Choose one with --main',
    ]);
  });
});

test.each(Object.entries(SAVINGS))('a program saved as %s reads the same', async (name, save) => {
  const [{ choice, notes }]: any = (await read({ 'a.hds': save("print('é€');\n") })).members;
  expect(choice.source).toBe("print('é€');\n");
  expect(notes).toEqual(
    name === 'Windows-1252' ? ['a.hds is not UTF-8, so it was read as Windows-1252'] : [],
  );
});

describe('caps', () => {
  test('what one student hands in leaves only that student ungraded', async () => {
    const damaged = await zip({ 'main.hds': 'print(1)' });
    damaged.write('2', damaged.indexOf('print(1)') + 6);
    const many = await zip(Array.from({ length: MAX_OWN_ENTRIES + 1 }, (_, index) => [`${index}/`, '']));
    const students = await roll({
      'a.zip': await zip({ 'main.hds': Buffer.alloc(40_000_000) }),
      'b.zip': await zip({ '2.zip': await zip({ '3.zip': await zip({ 'main.hds': '' }) }) }),
      'c.zip': 'not a zip',
      'd.zip': damaged,
      'e.zip': many,
      'f.hds': 'fine',
    });
    expect(students).toEqual([
      'a | a | a.zip/main.hds: it is too large: a program may be at most 1 MiB',
      'b | b | b.zip/2.zip/3.zip: archives may nest at most 2 deep',
      expect.stringMatching(/^c \| c \| c.zip: .*not a zip/),
      'd | d | d.zip/main.hds: it is damaged: its checksum is wrong',
      'e | e | e.zip: it holds more than 5000 entries',
      'f | f | fine',
    ]);
  });

  test('an entry that unpacks to more than it says is stopped', async () => {
    const archive = await zip({ 'a.hds': Buffer.alloc(5_000_000) });
    archive.writeUInt32LE(10, archive.indexOf('PK\x01\x02') + 24);
    const found = await readClass(`${scratch({ 'class.zip': archive })}/class.zip`, {});
    expect(summary(found)).toEqual([expect.stringContaining('a.hds: too many bytes')]);
  });

  test('the whole is capped in entries and bytes, before the work is done', async () => {
    const archive = await zip({ a: '12', b: '3' });
    const budget = new Budget('class.zip');
    budget.list(MAX_ENTRIES - 2);
    budget.unpack(MAX_UNPACKED_BYTES - 2);
    const [a, b] = await listZip(archive, budget);
    expect(String(await a.read())).toBe('12');
    await expect(b.read()).rejects.toThrow('class.zip: it unpacks to more than 1024 MiB');
    await expect(listZip(archive, budget)).rejects.toThrow('class.zip: it holds more than 100000 entries');
  });

  test("a link in a student's folder is not followed", async () => {
    const folder = scratch({ 'answers.txt': 'secret', 'class/a.hds': 'A' });
    symlinkSync(`${folder}/answers.txt`, `${folder}/class/b.hds`);
    expect(summary(await readClass(`${folder}/class`, {}))).toEqual([
      'a | a | A',
      'b | b | b.hds: it is a link, or not an ordinary file',
    ]);
  });
});
