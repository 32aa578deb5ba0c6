/** Which column of a gradebook takes the grades. */
import { csvText } from '../../batches/csv.js';
import type { Column, Layout } from './layout.js';
import { textAt } from './sheet.js';

/** Asks the teacher which of these to fill. */
export type AskForColumn = (choices: Column[]) => Promise<Column>;

export interface ColumnOptions {
  problemName: string;
  column?: string | undefined;
  ask?: AskForColumn | undefined;
}

export interface ColumnChoice {
  column: Column;
  /** Why this column, if nothing but elimination speaks for it. */
  guess?: string;
}

/** Without case or punctuation, but `Lab 1.1` is not `Lab 11`. */
function keyOf(title: string): string {
  return title
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\d)[^\p{L}\p{N}]+(?=\d)/gu, '_')
    .replace(/[^\p{L}\p{N}_]|(?<!\d)_|_(?!\d)/gu, '');
}

function titled(title: string, columns: Column[]): Column[] {
  return columns.filter((column) => [column.title, column.heading].map(keyOf).includes(keyOf(title)));
}

function unclear(complaint: string, columns: Column[]): Error {
  const headings = columns.filter(({ refusal }) => !refusal).map(({ heading }) => JSON.stringify(heading));
  if (headings.length === 0) return new Error(`${complaint}, and it has no column that takes points`);
  return new Error(`${complaint}; give --column one of ${headings.join(', ')}`);
}

function accepted(column: Column): ColumnChoice {
  if (column.refusal) throw new Error(`the column "${column.heading}" cannot be filled: ${column.refusal}`);
  return { column };
}

function namedColumn({ columns }: Layout, wanted: string): ColumnChoice {
  const exact = columns.filter(({ heading }) => heading === wanted.normalize('NFKC').trim());
  const [column, other] = exact.length > 0 ? exact : titled(wanted, columns);
  if (!column || other) throw unclear(`no single column is named "${wanted}"`, columns);
  return accepted(column);
}

function guessedColumn({ students }: Layout, assignments: Column[]): ColumnChoice | undefined {
  const empty = assignments.filter(({ index }) => students.every(({ cells }) => textAt(cells, index) === ''));
  const [column, other] = assignments.length === 1 ? assignments : empty;
  if (!column || other) return undefined;
  const why = assignments.length === 1 ? 'the only assignment' : 'the only empty one';
  const guess = `The column "${column.heading}" was filled as a guess: it is ${why}, but is not named like the problem. Give --column to confirm it or to choose another`;
  return { column, guess };
}

/** Throws if it is not clear which, and there is nobody to ask. */
export async function chooseColumn(
  layout: Layout,
  { problemName, column: wanted, ask }: ColumnOptions,
): Promise<ColumnChoice> {
  const { columns, gradeColumn, newColumn } = layout;
  if (wanted !== undefined) return namedColumn(layout, wanted);
  if (gradeColumn) return accepted(gradeColumn);

  const namesakes = titled(problemName, columns);
  const [namesake, another] = namesakes.filter(({ refusal }) => !refusal);
  if (namesake && !another) return { column: namesake };
  // If the problem's own column cannot be filled, no other is meant.
  if (!namesake && namesakes[0]) return accepted(namesakes[0]);

  const assignments = columns.filter(({ refusal, isUnsure }) => !refusal && !isUnsure);
  const added = {
    index: columns.length,
    heading: csvText(problemName),
    title: problemName,
    outOf: '',
    isNew: true,
  };
  if (assignments.length === 0 && newColumn) return { column: added };
  if (ask && assignments.length > 0)
    return { column: await ask(newColumn ? [...assignments, added] : assignments) };
  const guessed = guessedColumn(layout, assignments);
  if (!guessed) throw unclear('it is not clear which column to fill', columns);
  return guessed;
}
