/** Finds the table in a gradebook's file, and whose layout it has. */
import { Budget } from '../files/entry.js';
import { best } from '../lists.js';
import { blackboardLayout, brightspaceLayout } from './annotated-layouts.js';
import { canvasLayout } from './canvas-layout.js';
import { CsvSheet, DELIMITERS } from './csv-sheet.js';
import type { Layout } from './layout.js';
import { moodleLayout } from './moodle-layout.js';
import { columnOf, type Sheet } from './sheet.js';

export interface Book {
  sheet: Sheet;
  layout: Layout;
}

const UNKNOWN =
  'it has neither the ID column of a Canvas gradebook nor the identifiers of a Moodle worksheet, ' +
  "nor the headings of Blackboard's or Brightspace's";

/** Old Excel files, and new ones that have a password. */
const COMPOUND_FILE_MARK = '\xd0\xcf\x11\xe0';

function layoutOf({ rows, delimiter }: Sheet): Layout | undefined {
  const canvas = canvasLayout(rows, delimiter);
  // Moodle's first heading is "ID" too in some languages, but in Canvas the first column is the name.
  const isSurelyCanvas = canvas && columnOf(rows[canvas.headerRow] ?? [], 'ID') > 0;
  return (
    brightspaceLayout(rows) ??
    blackboardLayout(rows) ??
    (isSurelyCanvas ? canvas : (moodleLayout(rows) ?? canvas))
  );
}

function readCsv(bytes: Buffer): Book {
  let objection = UNKNOWN;
  const readings = DELIMITERS.flatMap((delimiter) => {
    try {
      const sheet = new CsvSheet(bytes, delimiter);
      const layout = layoutOf(sheet);
      return layout ? { sheet, layout } : [];
    } catch (error) {
      if (bytes.subarray(0, 200).includes(delimiter))
        objection = `it is not valid CSV: ${(error as Error).message}`;
      return [];
    }
  });
  const widest = best(readings, ({ layout }) => layout.columns.length);
  if (!widest) throw new Error(objection);
  return widest;
}

export async function readBook(bytes: Buffer): Promise<Book> {
  if (bytes.length === 0) throw new Error('it is empty');
  const start = bytes.toString('latin1', 0, 4);
  if (start === COMPOUND_FILE_MARK)
    throw new Error('it is an old or password-protected workbook; save it as .xlsx or CSV');
  if (start !== 'PK\x03\x04') return readCsv(bytes);

  const { readWorkbook } = await import('./workbook.js');
  const books = [...(await readWorkbook(bytes, new Budget('the gradebook')))].flatMap(([name, sheet]) => {
    const layout = layoutOf(sheet);
    return layout ? { name, sheet, layout } : [];
  });
  const [book, other] = books;
  if (!book) throw new Error(UNKNOWN);
  if (other) {
    const names = books.map(({ name }) => JSON.stringify(name)).join(', ');
    throw new Error(`several of its sheets look like gradebooks (${names}); save the one to fill by itself`);
  }
  return book;
}
