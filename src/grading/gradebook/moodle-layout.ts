/**
 * An offline worksheet's headings are in the teacher's language, so in any but English the columns are known by
 * what they hold and by their order: id, name, …, status, [group], [marker], grade, maximum or scale, [workflow],
 * whether the grade can be changed.
 */
import { type Column, type Layout, NO_ASSIGNMENT, type Row, studentsBelow } from './layout.js';
import { isNumber } from './numbers.js';
import { type Cell, columnOf, textAt } from './sheet.js';

const NO =
  /^(?:no|nein|non|não|nee|nej|nei|ei|nie|ne|nem|nu|hayır|tidak|không|нет|ні|не|όχι|لا|לא|いいえ|否|아니[오요])$/iu;

function participantId(text: string): string {
  return /^\p{L}[^\d@]*(\d+)$/u.exec(text)?.[1] ?? '';
}

/** The text that every student has in a column. Empty if they differ. */
function constantIn(students: Row[], column: number): string {
  const text = textAt(students[0]?.cells, column);
  return students.every(({ cells }) => textAt(cells, column) === text) ? text : '';
}

/** A scale's cell lists its steps, one to a line. */
function isScale(text: string): boolean {
  return /[\r\n]/.test(text);
}

function holdsGrades(students: Row[], column: number): boolean {
  return (
    students.filter(({ cells }) => /^[\d.,-]*$/.test(textAt(cells, column))).length * 2 >= students.length
  );
}

function gradeColumnOf(header: Cell[], students: Row[]): number {
  const english = columnOf(header, 'Grade');
  if (english >= 0) return english;

  const beforeMaximum = header.findLastIndex(
    (_, column) => holdsGrades(students, column) && isNumber(constantIn(students, column + 1)),
  );
  if (beforeMaximum >= 0) return beforeMaximum;
  return header.findIndex((_, column) => isScale(constantIn(students, column + 1)));
}

export function moodleLayout(rows: Cell[][]): Layout | undefined {
  const headerRow = rows.findIndex((row) => row.filter(({ text }) => text !== '').length > 1);
  const header = rows[headerRow];
  if (!header) return undefined;
  const idColumn = Math.max(columnOf(header, 'Identifier'), 0);
  const bare = studentsBelow(rows, headerRow, (cells) => ({
    id: participantId(textAt(cells, idColumn)),
    name: '',
    otherIds: [],
  }));
  if (bare.length === 0) return undefined;

  const grade = gradeColumnOf(header, bare);
  const orElse = (column: number, usual: number): number => (column >= 0 ? column : usual);
  // Under blind marking there is no name, and the status comes second.
  const hasName = grade !== 1 && !/^(?:sta|estado|état)/i.test(textAt(header, 1));
  const nameColumn = orElse(columnOf(header, 'Full name'), hasName ? 1 : -1);
  const lockColumn = columnOf(header, 'Grade can be changed');
  const lockColumns = lockColumn >= 0 ? [lockColumn] : [grade + 2, grade + 3];
  const students = bare.map((row) => ({
    ...row,
    name: textAt(row.cells, nameColumn),
    isLocked: lockColumns.some((column) => NO.test(textAt(row.cells, column))),
  }));

  const maximumColumn = columnOf(header, 'Maximum grade', 'Scale');
  const columns = header.map(({ text: heading }, index): Column => {
    const column = { index, heading, title: heading, outOf: '' };
    // Where the grade was only inferred, --column may correct that.
    const mayBeGrade = index === grade || (columnOf(header, 'Grade') < 0 && holdsGrades(students, index));
    if (!mayBeGrade) return { ...column, refusal: NO_ASSIGNMENT };
    const maximum = constantIn(students, orElse(maximumColumn, index + 1));
    if (isScale(maximum) || /^scale$/i.test(textAt(header, maximumColumn))) {
      const steps = maximum.split(/[\r\n]+/).join(', ');
      return { ...column, refusal: `it is graded on a scale (${steps}), and a score is no step of a scale` };
    }
    if (maximumColumn >= 0 && maximum === '')
      return { ...column, refusal: 'its maximum grade is missing, or differs from row to row' };
    return {
      ...column,
      outOf: maximumColumn >= 0 || isNumber(maximum) ? maximum : '',
      isUnsure: index !== grade,
    };
  });
  const gradeColumn = columns[grade];
  // Moodle does not group thousands, so a single mark is the decimal point.
  const decimalPoint = /^\d+([.,])\d+$/.exec(gradeColumn?.outOf ?? '')?.[1];
  return { platform: 'moodle', headerRow, students, columns, gradeColumn, decimalPoint };
}
