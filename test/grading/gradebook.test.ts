import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Gradebook } from '../../src/grading/gradebook/gradebook.js';
import { readBook } from '../../src/grading/gradebook/reading.js';
import { filledDetails } from '../../src/grading/gradebook/wording.js';
import { SAVINGS } from '../support/files.js';
import { versions } from './support.js';

const RESULTS: any = Object.entries({ 1: 4, 2: 2.5, 3: null, 99: 1 }).map(([id, score]) => ({
  id,
  name: `name ${id}`,
  platform: 'plain',
  score,
  maxScore: 4,
}));

async function open(sheet, options = {}) {
  return Gradebook.open(await readBook(Buffer.from(sheet)), RESULTS, { problemName: 'Sum it', ...options });
}

const fill = async (sheet, options = {}) => (await open(sheet, options)).fill(RESULTS);

async function expectFilled(marked, { save = Buffer.from, ...options }: any = {}) {
  const [before, after] = versions(marked).map((text) => save(text));
  expect((await fill(before, options)).copies.csv.toString('latin1')).toBe(after.toString('latin1'));
}

const CANVAS = `Student,ID,SIS User ID,Section,Sums (71),Current Score
    Points Possible,,,,4.00,(read only)
"Núñez, José",2,1,"A ""1""",<|2.5>,50.00
"Doe, Jane",1,2,A,<""|"4">,

"Doe, Jane",3,007,A,,
Absent,4,,A,,
`;

describe('Canvas', () => {
  test.each(Object.entries(SAVINGS))('in %s, only the grades change', (_, save) =>
    expectFilled(CANVAS, { save }),
  );

  test('lists who could not be matched, each kept cell and each replaced mark', async () => {
    const sheet = 'Student,ID,Section,Sum it (1)\nAda,1,A,<3.00|4>\nBo,2,A,EX\nCy,3,A,1\nDi,4,A,2\n';
    await expectFilled(sheet);
    expect(filledDetails(await fill(versions(sheet)[0]))).toEqual([
      'Not in the gradebook: name 99 (99)',
      'Kept as it was: Bo (2): the cell says "EX"',
      'Replaced: Ada (1): 3.00 is now 4',
    ]);
  });

  test.each([
    ['semicolons and decimal commas', 'Student;ID;Section;A (1)\nPoints Possible;;;4,00\nDoe, J;2;A;<|2,5>'],
    ['decimal commas between commas', 'Student,ID,Section,A (1)\nPoints Possible,,,"4,00"\nDoe,2,A,<|"2,5">'],
    ['tabs, and a title above', 'Export\n\nStudent\tID\tSection\tA (1)\nDoe\t 2 \tA\t<1|2.5>\n'],
    [
      'columns moved, and numbers respelt',
      'A (1),Section,ID,Student\n8.0E+00,,,Points Possible\n<|5>,A,2.0,Doe\n',
    ],
    ['headings made by hand', 'Student,ID,Mark\nDoe,1,<|4>\n'],
    ['a short row', 'Student,ID,Section,A (1)\nDoe,1<|,,4>\n'],
    [
      'other points, to which the scores are scaled',
      'Student,ID,Section,A (1)\n,,,Manual Posting\nPoints Possible,,,"1,000.00"\nDoe,2,A,<|625>',
    ],
    ['a column named as the problem is', 'Student,ID,Section,A (1),Sum-It (2)\nDoe,1,A,,<|4>\n'],
    ['one empty column among several', 'Student,ID,Section,A (1),B (2),C (3)\nDoe,1,A,7,<|4>,EX\n'],
    ['no assignment yet', 'Student,ID,Section<|,Sum it>\nPoints Possible,,<|,4>\nDoe,1,A<|,4>\n'],
    ['only notes', 'Student,ID,Section,Notes<|,Sum it>\nPoints Possible,,,<|,4>\nDoe,1,A,<|,4>\n'],
    ['only totals for a period', 'Student,ID,Section,Final Score (2026)<|,Sum it>\nDoe,1,A,9<|,4>\n'],
    [
      "a column of the teacher's own",
      'Student,ID,Section,Seat,A (1)\nPoints Possible,,,,4\nDoe,1,A,,<2|4>\n',
    ],
    ['three decimals', 'Student,ID,Section,A (1)\nPoints Possible,,,8.000\nDoe,1,A,<|8>\n'],
  ])('with %s', (_, sheet) => expectFilled(sheet));

  test('several empty columns need --column', async () => {
    const sheet = 'Student,ID,Section,A (1),B (2)\nDoe,1,A,,<|4>\n';
    await expect(expectFilled(sheet)).rejects.toThrow(
      'it is not clear which column to fill; give --column one of "A (1)", "B (2)"',
    );
    await expectFilled(sheet, { column: 'b' });
    await expect(expectFilled(sheet, { column: 'C' })).rejects.toThrow('no single column is named "C"');
  });

  test('a column that nothing names is a guess, or a question where one can be asked', async () => {
    const sheet = 'Student,ID,Section,Lab 1.1 (1),Essay (2)\nDoe,1,A,<3|4>,\n';
    const [before] = versions(sheet);
    expect((await open(before)).guess).toMatch(/"Essay \(2\)" was filled as a guess.*--column/);
    expect((await open(before, { problemName: 'Lab 11' })).guess).toContain('Essay');
    for (const options of [{ column: 'Essay' }, { problemName: 'lab 1-1' }])
      expect((await open(before, options)).guess).toBeUndefined();

    const ask = async (choices) => {
      expect(choices.map(({ heading }) => heading)).toEqual(['Lab 1.1 (1)', 'Essay (2)', 'Sum it']);
      return choices[0];
    };
    await expectFilled(sheet, { ask });
  });

  test.each(['ID', 'Notes', 'Current Score'])('--column %s is refused', (column) =>
    expect(open('Student,ID,Section,Notes,A (1),Current Score\nDoe,1,A,,,\n', { column })).rejects.toThrow(
      `the column "${column}" cannot be filled`,
    ),
  );

  test('a header that Canvas would not import gets a warning, and the example has none', async () => {
    const warnings = async (sheet) => (await readBook(Buffer.from(sheet))).layout.warnings;
    expect(await warnings(CANVAS.replace(/<.*?>/g, ''))).toEqual([
      expect.stringContaining('Canvas will not import'),
    ]);
    expect(await warnings(readFileSync('examples/gradebook.csv'))).toEqual([]);
  });
});

test.each([
  '\uFEFFIdentifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)"\n"Participant 2",Jo,Submitted,<|6.25>,10.00,-\n"Participant 12",Al,None,,10.00,-\n',
  'ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert\nTeilnehmer/in2;Jo;Abgegeben;<|2,5>;4,00;-\nTeilnehmer/in1;Al;Abgegeben;<1,00|4>;4,00;-\n',
  'Identifiant,Nom complet,Statut,Note,Note maximale\nParticipant1,Jo,Remis,<|4>,"4,00"\n',
  'Identifier,Full name,Status,Grade,Maximum grade\nParticipant 2,Jo,Submitted,<|62.5>,1.00E+02\n',
  'ID;Name;Status;Bewertung;Bestwertung\nTeilnehmer/in2;Jo;Abgegeben;<|6,25>;10,000\n',
  'Identifier,Full name,Grade,Maximum grade,Grade can be changed\nParticipant 1,Jo,1,4,No\nParticipant 2,Al,<|2.5>,4,Yes\n',
  'ID,Name,Status,Bewertung,Bestwertung,Workflow,Änderbar\nTeilnehmer/in1,Jo,x,,4,y,Nein\nTeilnehmer/in2,Al,x,<|2.5>,4,y,Ja\n',
])('Moodle, in any language, keeps locked grades (%#)', (sheet) => expectFilled(sheet));

test.each([
  'Last Name\tFirst Name\tUsername\tTotal [Total Pts: up to 9 Score] |1\tLab [Total Pts: 8 Score] |2\nQ\tA\t1\t\t<Needs Grading|8>\nT\tB\t2\t\tIn Progress\n',
  'Last Name,First Name,Username,Student ID,Lab [Total Pts: 8 Score] |2\nQ,A,aq,2,<|5>\n',
  'OrgDefinedId,Note Text Grade <Text>,Lab Points Grade <Numeric MaxPoints:8 Weight:5>,End-of-Line Indicator\n#2,,<|5>,#\n',
])('Blackboard and Brightspace (%#)', (sheet) => expectFilled(sheet));

test.each([
  ['Name,Mark\nJo,1\n', 'neither the ID column of a Canvas gradebook nor'],
  ['Student,ID\n"Jo,1\n', 'it is not valid CSV'],
  ['Student,ID,A (1)\nPoints Possible,,n/a\nJo,1,\n', 'points possible, "n/a", are not a number'],
  ['PK\x03\x04', 'it is not a whole .xlsx workbook'],
  ['Student,ID,A (1)\nJo,7,\n', 'no submission matches a row'],
  ['Identifier,Full name,Grade,Scale\nParticipant 1,Jo,,"Fail\nPass"\n', 'graded on a scale (Fail, Pass)'],
  ['ID,Name,Status,Bewertung,Skala\nTeilnehmer/in1,Jo,x,,"1\n2\n3"\n', 'graded on a scale (1, 2, 3)'],
  ['Username,Sum it [Total Pts: 4 Letter] |1,B [Total Pts: 4 Score] |2\n1,,\n', 'of the kind "Letter"'],
])('%j is refused', (sheet, message) => expect(fill(sheet)).rejects.toThrow(message));
