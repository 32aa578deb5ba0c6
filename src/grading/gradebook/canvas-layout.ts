import { CALCULATED, type Column, idOf, type Layout, NO_ASSIGNMENT, studentsBelow } from './layout.js';
import { isNumber } from './numbers.js';
import { type Cell, columnOf, textAt } from './sheet.js';

const IDENTITY = /^(Student|ID|Section|LastName|FirstName|Root Account|Integration ID|SIS .*|)$/i;
const TOTALS = /(?:Current|Final) (?:Points|Score|Grade)(?: \(.*\))?$|^Override (?:Score|Grade|Status)/;
const ASSIGNMENT_ID = /\s*\(\d+\)$/;

/** What Canvas's importer wants the first row to start with. */
const IMPORTABLE =
  /^(?:Student|LastName,FirstName),ID,(?:SIS Login ID,|SIS User ID,SIS Login ID,(?:Integration ID,)?(?:Root Account,)?)?Section(?:,|$)/;

function importWarnings(header: Cell[], headerRow: number, delimiter: string): string[] {
  const isImportable =
    headerRow === 0 && delimiter !== '\t' && IMPORTABLE.test(header.map(({ text }) => text).join());
  if (isImportable) return [];
  return [
    'Canvas will not import this gradebook as it is: its first row must start as an export does, with ' +
      '"Student,ID,SIS User ID,SIS Login ID,Section"',
  ];
}

export function canvasLayout(rows: Cell[][], delimiter: string): Layout | undefined {
  const headerRow = rows.findIndex((row) => columnOf(row, 'ID') >= 0 && row.length > 1);
  const header = rows[headerRow];
  if (!header) return undefined;
  const idColumn = columnOf(header, 'ID');
  const nameColumns = ['Student', 'LastName', 'FirstName'].map((heading) => columnOf(header, heading));
  const otherIdColumns = ['SIS User ID', 'SIS Login ID'].map((heading) => columnOf(header, heading));
  const students = studentsBelow(rows, headerRow, (cells) => ({
    id: idOf(textAt(cells, idColumn)),
    name: nameColumns.flatMap((column) => textAt(cells, column) || []).join(', '),
    otherIds: otherIdColumns.map((column) => textAt(cells, column)),
  }));
  const notStudents = rows.slice(headerRow + 1).filter((row) => textAt(row, idColumn) === '');
  const points =
    notStudents.find((row) => columnOf(row, 'Points Possible') >= 0) ??
    notStudents.find((row) => row.some(({ text }) => isNumber(text)));

  // A teacher's own columns, such as Notes, stand before the assignments, and have no points.
  const firstAssignment = header.findIndex(({ text }) => ASSIGNMENT_ID.test(text));
  const columns = header.map(({ text: heading }, index): Column => {
    const column = {
      index,
      heading,
      title: heading.replace(ASSIGNMENT_ID, ''),
      outOf: textAt(points, index),
    };
    if (IDENTITY.test(heading)) return { ...column, refusal: NO_ASSIGNMENT };
    if (ASSIGNMENT_ID.test(heading) && isNumber(column.outOf)) return column;
    if (TOTALS.test(heading) || /^\(.*\)$/.test(column.outOf)) return { ...column, refusal: CALCULATED };
    if (ASSIGNMENT_ID.test(heading)) return column;
    if (isNumber(column.outOf)) return { ...column, isUnsure: firstAssignment >= 0 };
    const holdsText = students.some(({ cells }) => !/^(?:[\d.,]*|EX)$/i.test(textAt(cells, index)));
    const isOwn = holdsText || index < Math.max(firstAssignment, idColumn) || /^notes?$/i.test(heading);
    if (isOwn) return { ...column, refusal: NO_ASSIGNMENT };
    return { ...column, isUnsure: points !== undefined || firstAssignment >= 0 };
  });
  return {
    platform: 'canvas',
    headerRow,
    students,
    columns,
    newColumn: { pointsRow: points && rows.indexOf(points) },
    warnings: importWarnings(header, headerRow, delimiter),
  };
}
