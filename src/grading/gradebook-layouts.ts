/** Where Canvas and Moodle keep ids and grades in their sheets. */
import type { Cell } from './sheet.js';

export interface Layout {
  header: Cell[];
  students: { id: string; row: Cell[] }[];
  /** The columns that take grades. */
  gradeColumns: number[];
  /** The platform makes a new assignment of a column that it does not know. */
  takesNewColumns: boolean;
  /** The text of the cell that says what a column is out of. */
  outOf(column: number): string;
}

const NUMBER = /^\d+(?:[.,]\d+)*$/;

const IDENTITY = /^(Student|ID|Section|LastName|FirstName|Root Account|Integration ID|SIS .*)$/i;

/** Canvas works these out itself. */
const TOTALS = /(?:Current|Final) (?:Points|Score|Grade)$|^Override/;

export function textAt(row: Cell[] | undefined, column: number): string {
  return row?.[column]?.text ?? '';
}

function columnOf(header: Cell[], heading: string): number {
  return header.findIndex(({ text }) => text.toLowerCase() === heading.toLowerCase());
}

function canvasLayout(rows: Cell[][]): Layout | undefined {
  const headerIndex = rows.findIndex((row) => columnOf(row, 'ID') >= 0 && row.length > 1);
  const header = rows[headerIndex];
  if (!header) return undefined;
  const idColumn = columnOf(header, 'ID');
  const body = rows.slice(headerIndex + 1);
  const notStudents = body.filter((row) => textAt(row, idColumn) === '');
  const points =
    notStudents.find((row) => columnOf(row, 'Points Possible') >= 0) ??
    notStudents.find((row) => row.some(({ text }) => NUMBER.test(text)));

  const open = [...header.keys()].filter((column) => {
    const heading = textAt(header, column);
    const isReadOnly = TOTALS.test(heading) || /^\(.*\)$/.test(textAt(points, column));
    return heading !== '' && !isReadOnly && !IDENTITY.test(heading);
  });
  const numbered = open.filter((column) => /\(\d+\)$/.test(textAt(header, column)));
  return {
    header,
    // A spreadsheet may have turned 123 into 123.0.
    students: body
      .map((row) => ({ id: textAt(row, idColumn).replace(/^(\d+)[.,]0+$/, '$1'), row }))
      .filter(({ id }) => id !== ''),
    gradeColumns: numbered.length > 0 ? numbered : open.filter((column) => column > idColumn),
    takesNewColumns: true,
    outOf: (column) => textAt(points, column),
  };
}

function participantId(text: string): string | undefined {
  return /^\p{L}[^\d@]*(\d+)$/u.exec(text)?.[1];
}

/** The headings are in the teacher's language, so the columns are known by what they hold. */
function moodleLayout(rows: Cell[][]): Layout | undefined {
  const headerIndex = rows.findIndex((row) => row.filter(({ text }) => text !== '').length > 1);
  const header = rows[headerIndex];
  const students = rows.slice(headerIndex + 1).flatMap((row) => {
    const id = participantId(textAt(row, 0));
    return id === undefined ? [] : { id, row };
  });
  const first = students[0]?.row;
  if (!header || !first) return undefined;

  // The maximum grade is the same number in every row, and follows the grade.
  const isConstant = (column: number): boolean =>
    NUMBER.test(textAt(first, column)) &&
    students.every(({ row }) => textAt(row, column) === textAt(first, column));
  const holdsGrades = (column: number): boolean =>
    students.every(({ row }) => /^[\d.,-]*$/.test(textAt(row, column)));
  const english = columnOf(header, 'Grade');
  const beforeMaximum = [...header.keys()].filter((column) => holdsGrades(column) && isConstant(column + 1));
  return {
    header,
    students,
    gradeColumns: english >= 0 ? [english] : beforeMaximum.slice(-1),
    takesNewColumns: false,
    outOf: (column) => (isConstant(column + 1) ? textAt(first, column + 1) : ''),
  };
}

export function layoutOf(rows: Cell[][]): Layout | undefined {
  // Moodle's first heading is "ID" too in some languages, but in Canvas the first column is the name.
  const canvas = canvasLayout(rows);
  return canvas && columnOf(canvas.header, 'ID') > 0 ? canvas : (moodleLayout(rows) ?? canvas);
}
