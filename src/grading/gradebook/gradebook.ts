/** Fills one column of a teacher's own Canvas or Moodle sheet. */
import { csvText } from '../batches/csv.js';
import type { StudentResult } from './class-grading.js';
import { type Layout, layoutOf, textAt } from './gradebook-layouts.js';
import { DELIMITERS, type Edit, Sheet } from './sheet.js';

export interface Filled {
  bytes: Buffer;
  heading: string;
  /** What the scores were scaled to, if the column is not out of the problem's own total. */
  scaledTo: number | undefined;
  filled: number;
  overwritten: number;
  /** Those who handed something in and are not in the sheet. */
  unmatched: StudentResult[];
  /** The ids of the sheet's rows that handed nothing in. */
  absent: string[];
}

function sheetOf(bytes: Buffer): { sheet: Sheet; layout: Layout } {
  let objection =
    'it has neither the ID column of a Canvas gradebook nor the identifiers of a Moodle worksheet';
  if (bytes.toString('latin1', 0, 2) === 'PK') throw new Error('it is a workbook; save it as CSV');
  const readings = DELIMITERS.flatMap((delimiter) => {
    try {
      const sheet = new Sheet(bytes, delimiter);
      const layout = layoutOf(sheet.rows);
      return layout ? { sheet, layout } : [];
    } catch (error) {
      if (bytes.subarray(0, 200).includes(delimiter))
        objection = `it is not valid CSV: ${(error as Error).message}`;
      return [];
    }
  });
  const [widest] = readings.sort((a, b) => b.layout.header.length - a.layout.header.length);
  if (!widest) throw new Error(objection);
  return widest;
}

/** Headings are compared without case, punctuation, or the number that Canvas adds. */
function titleOf(heading: string): string {
  return heading
    .replace(/\(\d+\)$/, '')
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Takes `1,000.50`, `1.000,50` and `1E+3` alike. Zero for an empty cell, and NaN for what is no number. */
function numberOf(text: string): number {
  const grouped = /^(\d[\d.,]*?)(?:[.,](\d{1,2}|\d{4,}))?$/.exec(text);
  if (grouped) return Number(`${grouped[1]?.replace(/[.,]/g, '') ?? ''}.${grouped[2] ?? 0}`);
  return /^(\d[\d.,]*e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
}

export class Gradebook {
  private readonly sheet: Sheet;
  private readonly layout: Layout;
  private readonly column: number;

  /** Throws, before any grading is done, if it is not clear which column to fill. */
  constructor(
    bytes: Buffer,
    private readonly problemName: string,
    wanted: string | undefined,
  ) {
    ({ sheet: this.sheet, layout: this.layout } = sheetOf(bytes));
    this.column = wanted === undefined ? this.evidentColumn() : this.namedColumn(wanted);
    const outOf = this.layout.outOf(this.column);
    if (Number.isNaN(numberOf(outOf)))
      throw new Error(`the column's points possible, "${outOf}", are not a number`);
  }

  fill(results: StudentResult[]): Filled {
    const { layout, column } = this;
    const byId = new Map(results.map((result) => [result.id, result]));
    const maxScore = results[0]?.maxScore ?? 0;
    const outOf = numberOf(layout.outOf(column));
    const scaledTo = outOf > 0 && maxScore > 0 && outOf !== maxScore ? outOf : undefined;
    const point = this.decimalPoint();

    const grades = layout.students.flatMap(({ id, row }): Edit[] => {
      const score = byId.get(id)?.score ?? null;
      if (score === null) return [];
      const grade = scaledTo === undefined ? score : (score / maxScore) * scaledTo;
      return [{ row, column, text: String(Number(grade.toFixed(2))).replace('.', point) }];
    });
    const isNew = column >= layout.header.length;
    const heading = isNew ? csvText(this.problemName) : textAt(layout.header, column);
    const inSheet = new Set(layout.students.map(({ id }) => id));
    return {
      bytes: this.sheet.edited(isNew ? this.withNewColumn(heading, grades) : grades),
      heading,
      scaledTo,
      filled: grades.length,
      overwritten: grades.filter(({ row }) => textAt(row, column) !== '').length,
      unmatched: results.filter(({ id }) => !inSheet.has(id)),
      absent: [...inSheet].filter((id) => !byId.has(id)),
    };
  }

  private withNewColumn(heading: string, grades: Edit[]): Edit[] {
    const { header } = this.layout;
    const texts = new Map([[header, heading], ...grades.map(({ row, text }) => [row, text] as const)]);
    const rows = this.sheet.rows.slice(this.sheet.rows.indexOf(header)).filter((row) => row.length > 1);
    return rows.map((row) => ({ row, column: this.column, text: texts.get(row) ?? '' }));
  }

  /** As the sheet's own numbers have it; failing those, as is usual with its delimiter. */
  private decimalPoint(): string {
    const texts = [this.layout.outOf(this.column), ...this.sheet.rows.flat().map(({ text }) => text)];
    const point = texts.map((text) => /^[\d.,]*\d([.,])\d{1,2}$/.exec(text)?.[1]).find(Boolean);
    return point ?? (this.sheet.delimiter === ';' ? ',' : '.');
  }

  private titled(title: string, columns: number[]): number[] {
    return columns.filter((column) => titleOf(textAt(this.layout.header, column)) === titleOf(title));
  }

  private namedColumn(wanted: string): number {
    const all = [...this.layout.header.keys()];
    const exact = all.filter((column) => textAt(this.layout.header, column) === wanted.trim());
    const [column, other] = exact.length > 0 ? exact : this.titled(wanted, all);
    if (column === undefined || other !== undefined)
      throw this.unclear(`no single column is named "${wanted}"`, all);
    return column;
  }

  /** The only column for grades, the one named as the problem is, or the only one still empty. */
  private evidentColumn(): number {
    const { gradeColumns, students, header, takesNewColumns } = this.layout;
    if (gradeColumns.length === 0 && takesNewColumns) return header.length;
    const empty = gradeColumns.filter((column) => students.every(({ row }) => textAt(row, column) === ''));
    const [column] =
      [gradeColumns, this.titled(this.problemName, gradeColumns), empty].find(({ length }) => length === 1) ??
      [];
    if (column !== undefined) return column;
    throw this.unclear(
      'it is not clear which column to fill',
      gradeColumns.length > 0 ? gradeColumns : [...header.keys()],
    );
  }

  private unclear(complaint: string, columns: number[]): Error {
    const headings = columns.map((column) => JSON.stringify(textAt(this.layout.header, column)));
    return new Error(`${complaint}; give --column one of ${headings.join(', ')}`);
  }
}
