import { stringify } from 'csv-stringify/sync';

/** A spreadsheet may skip white space before it decides that a cell is a formula. */
const LOOKS_LIKE_FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Text that a spreadsheet would run gets a leading apostrophe, which keeps it text. */
export function csvText(text: string): string {
  return LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text;
}

export function csvLine(cells: (string | number)[]): string {
  const safe = cells.map((cell) => (typeof cell === 'string' ? csvText(cell) : cell));
  // Some locales split on semicolons, where an unquoted one would start a new cell.
  return stringify([safe], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}
