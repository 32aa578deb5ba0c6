/** A table whose cells can be replaced while the rest of its file stays as it was. */

export interface Cell {
  /** Without quotes or the white space around it, and with full-width characters made plain. */
  text: string;
  isFormula?: boolean;
}

export interface Edit {
  row: number;
  /** May be past the end of the row. */
  column: number;
  /** As the sheet's own language writes it. */
  text: string;
  /** The value, if the text is a number. */
  number?: number;
}

export interface Sheet {
  rows: Cell[][];
  delimiter: string;
  /** The copies, by their extension. `edits` go in the order of the rows, at most one to a row. */
  edited(edits: Edit[]): Promise<Record<string, Buffer>>;
}

export function cellText(value: string): string {
  return value.normalize('NFKC').trim();
}

export function textAt(row: Cell[] | undefined, column: number): string {
  return row?.[column]?.text ?? '';
}

/** The first column with one of these headings, or -1. */
export function columnOf(header: Cell[], ...headings: string[]): number {
  const wanted = headings.map((heading) => heading.toLowerCase());
  return header.findIndex(({ text }) => wanted.includes(text.toLowerCase()));
}
