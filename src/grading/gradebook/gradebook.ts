/** Fills one column of a teacher's own sheet. */
import type { StudentResult } from '../class-grading.js';
import { listed } from '../lists.js';
import { named } from '../people.js';
import { chooseColumn, type ColumnChoice, type ColumnOptions } from './column-choice.js';
import type { Column, Row } from './layout.js';
import { type Identity, match, type Matching } from './matching.js';
import { decimalPointIn, isNumber, numberOf, scaled } from './numbers.js';
import type { Book } from './reading.js';
import { type Edit, textAt } from './sheet.js';

/** What platforms put in a cell that waits for its mark. */
const WAITING = /^(?:|-|Needs (?:Grading|Marking))$/i;

/** What became of one row. */
export interface Mark {
  id: string;
  name: string;
  /** The id of the submission that is theirs. */
  memberId: string | undefined;
  old: string;
  /** Absent if the cell is as it was. */
  written?: string;
  /** Why the cell is as it was, though there is a score. */
  keptBecause?: string;
}

export interface Filled {
  /** By extension. */
  copies: Record<string, Buffer>;
  heading: string;
  isNewColumn: boolean;
  /** What the column is out of. */
  outOf: number;
  marks: Mark[];
  /** Those who handed something in and have no row, and why not if one might be theirs. */
  unmatched: { id: string; name: string; objection: string | undefined }[];
}

export function isReplacement({ old, written }: Mark): boolean {
  return written !== undefined && !WAITING.test(old);
}

function whyKept({ cells, isLocked }: Row, column: number): string | undefined {
  const text = textAt(cells, column);
  if (isLocked) return 'the grade is locked';
  if (cells[column]?.isFormula) return 'the cell is a formula';
  return WAITING.test(text) || isNumber(text) ? undefined : `the cell says "${text}"`;
}

export class Gradebook {
  /** That the column is a guess, if it is. */
  readonly guess: string | undefined;
  readonly warnings: string[];
  private readonly column: Column;
  private readonly point: string;
  /** Zero if the sheet does not say. */
  private readonly outOf: number;

  private constructor(
    private readonly book: Book,
    private readonly matching: Matching,
    { column, guess }: ColumnChoice,
  ) {
    const { sheet, layout } = book;
    this.column = column;
    this.guess = guess;
    // As the sheet's own numbers have it; failing those, as is usual with its delimiter.
    const numbers = layout.columns
      .filter(({ refusal }) => !refusal)
      .flatMap(({ outOf, index }) => [outOf, ...layout.students.map(({ cells }) => textAt(cells, index))]);
    this.point =
      layout.decimalPoint ??
      decimalPointIn([column.outOf, ...numbers, ...sheet.rows.flat().map(({ text }) => text)]) ??
      (sheet.delimiter === ';' ? ',' : '.');
    this.outOf = column.outOf === '' ? 0 : numberOf(column.outOf, this.point);
    if (!(this.outOf >= 0))
      throw new Error(`the column's points possible, "${column.outOf}", are not a number`);

    this.warnings = [...(layout.warnings ?? []), ...matching.warnings];
    if (this.outOf === 0 && !column.isNew)
      this.warnings.push(`The gradebook gives "${column.heading}" no points, so the scores are not scaled`);
  }

  /** Throws, before any grading is done, if nobody is in the sheet or it is not clear which column to fill. */
  static async open(book: Book, members: Identity[], options: ColumnOptions): Promise<Gradebook> {
    const matching = match(book.layout, members);
    if (matching.rows.size === 0) {
      const [objection] = matching.objections.values();
      const enrolled = listed(book.layout.students.map(named)) || 'no students';
      throw new Error(
        `no submission matches a row: they are from ${listed(members.map(named))}, and it has ${enrolled}` +
          (objection === undefined ? '' : `; ${objection}`),
      );
    }
    return new Gradebook(book, matching, await chooseColumn(book.layout, options));
  }

  async fill(results: Pick<StudentResult, 'id' | 'name' | 'score' | 'maxScore'>[]): Promise<Filled> {
    const { rows, objections } = this.matching;
    const { index: column, heading, isNew: isNewColumn = false } = this.column;
    const resultOf = new Map(
      results.flatMap((result) => (rows.get(result.id) ?? []).map((row) => [row, result])),
    );
    const outOf = this.outOf || (results[0]?.maxScore ?? 0);

    const edits: Edit[] = [];
    const marks = this.book.layout.students.map((row): Mark => {
      const result = resultOf.get(row);
      const mark = { id: row.id, name: row.name, memberId: result?.id, old: textAt(row.cells, column) };
      if (!result || result.score === null) return mark;
      const keptBecause = whyKept(row, column);
      if (keptBecause) return { ...mark, keptBecause };
      const edit = this.numberEdit(row.index, scaled(result.score, result.maxScore, outOf));
      edits.push(edit);
      return { ...mark, written: edit.text };
    });
    return {
      copies: await this.book.sheet.edited(isNewColumn ? this.withNewColumn(edits, outOf) : edits),
      heading,
      isNewColumn,
      outOf,
      marks,
      unmatched: results
        .filter(({ id }) => !rows.has(id))
        .map(({ id, name }) => ({ id, name, objection: objections.get(id) })),
    };
  }

  private numberEdit(row: number, number: number): Edit {
    return { row, column: this.column.index, number, text: String(number).replace('.', this.point) };
  }

  private withNewColumn(grades: Edit[], outOf: number): Edit[] {
    const { headerRow, newColumn } = this.book.layout;
    const { index: column, heading } = this.column;
    const edits = new Map(grades.map((edit) => [edit.row, edit]));
    edits.set(headerRow, { row: headerRow, column, text: heading });
    if (newColumn?.pointsRow !== undefined)
      edits.set(newColumn.pointsRow, this.numberEdit(newColumn.pointsRow, outOf));
    return this.book.sheet.rows.flatMap((cells, row) => {
      const isInTable = row >= headerRow && cells.length > 1;
      return edits.get(row) ?? (isInTable ? { row, column, text: '' } : []);
    });
  }
}
