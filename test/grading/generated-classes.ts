/** For generated classes on each platform, a cell holds its own student's score or is untouched, and no other byte changes. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { SAVINGS } from '../support/files.js';
import { fillFrom } from './support.js';

const SEED = 20260302;

/** Few enough that names, ids, uploads and group numbers keep colliding. */
const WORDS = [
  'Lee',
  'Kim',
  "O'Neil",
  'Núñez',
  'van der Berg',
  'Team',
  'LATE',
  'a_b',
  'X 2',
  'attempt',
  '李',
];
const NUMBERS = [1, 2, 3, 7, 12, 21, 71, 72, 101, 1001, 1002, 2026];
const FILES = ['a.hds', '2_a.hds', '12_7_a.hds', 'my_attempt_02_a.hds', 'a - b.hds', 'x1_question_2_3_a.hds'];
const GROUPS = ['Team 1', 'Team_1', 'Team 2', 'Lee Kim', 'R&D', 'Team 12'];

const classes = fc
  .uniqueArray(
    fc.record({
      id: fc.constantFrom(...NUMBERS),
      first: fc.constantFrom(...WORDS),
      last: fc.constantFrom(...WORDS),
      file: fc.constantFrom(...FILES),
      group: fc.nat(GROUPS.length - 1),
      isLate: fc.boolean(),
      handsIn: fc.constantFrom(true, true, true, false),
      old: fc.constantFrom('', '', '99.00', 'EX'),
    }),
    { selector: ({ id }) => id, minLength: 2, maxLength: 9 },
  )
  .map((students) =>
    students.map((student, index) => ({
      ...student,
      score: index + 1,
      otherNumber: students[(index + 1) % students.length].id,
      login: `cs_${student.last.replace(/\W/g, '').toLowerCase()}${student.id}`,
    })),
  );

const sortable = ({ first, last }) => `${last}, ${first}`;
const full = ({ first, last }) => `${first} ${last}`;
const moodleName = (name) => name.replaceAll('_', ' ').replace(/['&]/g, '');
const canvasName = (name) => name.toLowerCase().replace(/[^\p{L}\d_]/gu, '');
const quizName = (student) =>
  sortable(student)
    .replaceAll(' ', '_')
    .replace(/[^-\w]/g, '')
    .toLowerCase();

const CANVAS = {
  top: [
    'Student,ID,SIS User ID,SIS Login ID,Section,Essay (7),Lab (12)',
    '    Points Possible,,,,,50.00,100.00',
  ],
  row: (student, cell) =>
    `"${sortable(student)}",${student.id},${student.otherNumber},${student.login},A,3.00,${cell}`,
};

/** With `hasTeams`, one member hands in for each group. */
export const PLATFORMS = {
  Canvas: {
    ...CANVAS,
    path: (s) => `${canvasName(sortable(s))}_${s.isLate ? 'LATE_' : ''}${s.id}_${s.otherNumber}_${s.file}`,
  },
  'Canvas groups': {
    ...CANVAS,
    hasTeams: true,
    path: (s) => `${canvasName(GROUPS[s.group])}_${s.id}_${5000 + s.id}_${s.file}`,
  },
  'Canvas quizzes': { ...CANVAS, path: (s) => `${quizName(s)}${s.id}_question_7_${s.otherNumber}_${s.file}` },
  Moodle: {
    top: ['Identifier,"Full name",Status,Grade,"Maximum grade","Grade can be changed"'],
    row: (s, cell) => `"Participant ${s.id}","${full(s)}",Submitted,${cell},100.00,Yes`,
    path: (s) => `${moodleName(full(s))}_${s.id}_assignsubmission_file${s.isLate ? '/' : '_'}${s.file}`,
  },
  'Moodle groups': {
    hasTeams: true,
    top: ['Identifier,"Full name",Status,Group,Grade,"Maximum grade"'],
    row: (s, cell) => `"Participant ${s.id}","${full(s)}",Submitted,"${GROUPS[s.group]}",${cell},100.00`,
    path: (s) => `${moodleName(GROUPS[s.group])}_${NUMBERS[s.group]}_assignsubmission_file/${s.file}`,
  },
  Blackboard: {
    top: ['"Last Name","First Name","Username","Student ID","Lab [Total Pts: 100 Score] |7"'],
    row: (s, cell) => `"${s.last}","${s.first}","${s.login}","${s.otherNumber}","${cell}"`,
    path: (s) => `Lab_1_${s.login}_attempt_2026-03-02-09-15-00_${s.file}`,
  },
  Brightspace: {
    top: ['OrgDefinedId,Last Name,First Name,Lab Points Grade <Numeric MaxPoints:100>,End-of-Line Indicator'],
    row: (s, cell) => `#${s.otherNumber},${s.last},${s.first},${cell},#`,
    path: (s) => `${s.id}-2026 - ${full(s)} - Mar 2, 2026 926 PM${s.isLate ? '/' : ' - '}${s.file}`,
  },
};

const savings = fc.constantFrom(...Object.keys(SAVINGS).filter((name) => name !== 'Windows-1252'));

export async function checkClasses({ top, row, path, hasTeams }: any, numRuns) {
  let [earned, written] = [0, 0];
  const property = fc.asyncProperty(classes, savings, async (students, saving) => {
    const handing = students.filter(({ handsIn }) => handsIn);
    const authorFor = (student) =>
      handing.find((other) => (hasTeams ? other.group === student.group : other === student));
    const authors = handing.filter((student) => authorFor(student) === student);
    fc.pre(authors.length > 0);
    const sheetWith = (cells) =>
      SAVINGS[saving](
        [...top, ...students.map((student, index) => row(student, cells[index])), ''].join('\n'),
      );

    const files = authors.map((author) => [path(author), String(author.score)]);
    const filled = await fillFrom(files, sheetWith(students.map(({ old }) => old))).catch((error) => {
      expect(error.message).toContain('no submission matches a row');
    });
    earned += authors.filter(({ old }) => old !== 'EX').length;
    if (!filled) return;
    for (const [index, student] of students.entries()) {
      const own = student.old === 'EX' ? [] : [String(authorFor(student)?.score)];
      expect([student.old, ...own]).toContain(filled.cells[index]);
      if (authors.includes(student) && filled.cells[index] !== student.old) written++;
    }
    expect(filled.copies.csv.toString('latin1')).toBe(sheetWith(filled.cells).toString('latin1'));
  });
  await fc.assert(property, { seed: SEED, numRuns });
  // Leaving everyone untouched would be safe too.
  expect(written / earned).toBeGreaterThan(hasTeams ? 0.5 : 0.9);
}
