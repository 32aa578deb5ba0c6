import { describe, expect, test } from 'vitest';
import { Gradebook } from '../../src/grading/gradebook.js';
import { SAVINGS } from '../support/files.js';

const RESULTS: any = Object.entries({ 1: 4, 2: 2.5, 3: null, 99: 1 }).map(([id, score]) => ({
  id,
  name: `name ${id}`,
  score,
  maxScore: 4,
}));

const fill = (sheet, column?) => new Gradebook(Buffer.from(sheet), 'Sum it', column).fill(RESULTS);

/** The sheet is given with each cell to be filled marked `<before|after>`. */
function expectFilled(marked, { save = Buffer.from, column }: any = {}) {
  const version = (side) => save(marked.replace(/<(.*?)\|(.*?)>/g, side));
  expect(fill(version('$1'), column).bytes.toString('latin1')).toBe(version('$2').toString('latin1'));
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

  test('lists who could not be matched', () => {
    const { filled, unmatched, absent } = fill(CANVAS.replace(/<(.*?)\|.*?>/g, '$1'));
    expect([filled, unmatched.map(({ id }) => id), absent]).toEqual([2, ['99'], ['4']]);
  });

  test.each([
    ['semicolons and decimal commas', 'Student;ID;Section;A (1)\nPoints Possible;;;4,00\nDoe, J;2;A;<|2,5>'],
    ['decimal commas between commas', 'Student,ID,Section,A (1)\nPoints Possible,,,"4,00"\nDoe,2,A,<|"2,5">'],
    ['tabs, and a title above', 'Export\n\nStudent\tID\tSection\tA (1)\nDoe\t 2 \tA\t<1|2.5>\n'],
    [
      'columns moved, and numbers respelt',
      'A (1),Section,ID,Student\n8.0E+00,,,Points Possible\n<|5>,A,2.0,Doe\n',
    ],
    ['a short row', 'Student,ID,Section,A (1)\nDoe,1<|,,4>\n'],
    [
      'other points, to which the scores are scaled',
      'Student,ID,Section,A (1)\n,,,Manual Posting\nPoints Possible,,,"1,000.00"\nDoe,2,A,<|625>',
    ],
    ['a column named as the problem is', 'Student,ID,Section,A (1),Sum-It (2)\nDoe,1,A,,<|4>\n'],
    ['one empty column among several', 'Student,ID,Section,A (1),B (2),C (3)\nDoe,1,A,7,<|4>,EX\n'],
    ['no assignment yet', 'Student,ID,Section<|,Sum it>\nPoints Possible,,<|,>\nDoe,1,A<|,4>\n'],
  ])('with %s', (_, sheet) => expectFilled(sheet));

  test('several empty columns need --column', () => {
    const sheet = 'Student,ID,Section,A (1),B (2)\nDoe,1,A,,<|4>\n';
    expect(() => expectFilled(sheet)).toThrow(
      'it is not clear which column to fill; give --column one of "A (1)", "B (2)"',
    );
    expectFilled(sheet, { column: 'b' });
    expect(() => expectFilled(sheet, { column: 'C' })).toThrow('no single column is named "C"');
  });
});

test.each([
  '\uFEFFIdentifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)"\n"Participant 2",Jo,Submitted,<|6.25>,10.00,-\n"Participant 12",Al,None,,10.00,-\n',
  'ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert\nTeilnehmer/in2;Jo;Abgegeben;<|2,5>;4,00;-\nTeilnehmer/in1;Al;Abgegeben;<1,00|4>;4,00;-\n',
  'Identifiant,Nom complet,Statut,Note,Note maximale\nParticipant1,Jo,Remis,<|4>,"4,00"\n',
])('Moodle, in any language (%#)', (sheet) => expectFilled(sheet));

test.each([
  ['Name,Mark\nJo,1\n', 'neither the ID column of a Canvas gradebook nor'],
  ['Student,ID\n"Jo,1\n', 'it is not valid CSV'],
  ['Student,ID,A (1)\nPoints Possible,,n/a\n', 'points possible, "n/a", are not a number'],
  ['PK\x03\x04', 'it is a workbook; save it as CSV'],
])('%j is refused', (sheet, message) => expect(() => fill(sheet)).toThrow(message));
