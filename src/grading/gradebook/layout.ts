/** Where a platform keeps ids and grades in its sheet. */
import type { PlatformId } from '../platforms/label.js';
import type { Cell } from './sheet.js';

export interface Row {
  /** Among the sheet's rows. */
  index: number;
  cells: Cell[];
  id: string;
  /** Empty if the sheet has no names. */
  name: string;
  /** Logins and student numbers. */
  otherIds: string[];

  isLocked?: boolean;
}

export interface Column {
  index: number;
  heading: string;
  /** The heading without what the platform added. */
  title: string;
  /** The text that says what it is out of. Empty if nothing does. */
  outOf: string;
  /** Why it must never be filled. */
  refusal?: string | undefined;
  /** It may be an assignment or a teacher's own, and so is filled only if it is named. */
  isUnsure?: boolean;
  /** It is to be added to the sheet. */
  isNew?: boolean;
}

export interface Layout {
  platform: PlatformId;
  headerRow: number;
  students: Row[];
  /** One for each heading. */
  columns: Column[];
  /** Moodle: a worksheet has one assignment, and this is its column. */
  gradeColumn?: Column | undefined;
  /** Canvas: it makes an assignment of a column that it does not know, out of what this row says. */
  newColumn?: { pointsRow: number | undefined };
  /** Where the platform's habits settle it. */
  decimalPoint?: string | undefined;
  warnings?: string[];
}

export const NO_ASSIGNMENT = 'it is no assignment';
export const CALCULATED = 'the platform calculates it';

/** The rows below the header, of which `read` makes students. */
export function studentsBelow(
  rows: Cell[][],
  headerRow: number,
  read: (cells: Cell[]) => Omit<Row, 'index' | 'cells'>,
): Row[] {
  return rows
    .map((cells, index) => ({ index, cells, ...read(cells) }))
    .filter(({ index, id }) => index > headerRow && id !== '');
}

/** A spreadsheet may have turned 123 into 123.0. */
export function idOf(text: string): string {
  return text.replace(/^(\d+)[.,]0+$/, '$1');
}
