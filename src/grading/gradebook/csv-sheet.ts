/** A CSV file that can have cells replaced while every other byte of it stays as it was. */
import { parse } from 'csv-parse/sync';
import { BYTE_ORDER_MARK } from '../../run/source-text.js';
import { decodeVerbatim, detectEncoding, encode } from '../files/decoding.js';
import { type Cell, cellText, type Edit, type Sheet } from './sheet.js';

export const DELIMITERS = [',', ';', '\t'];

interface CsvCell extends Cell {
  isQuoted: boolean;
  start: number;
  end: number;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export class CsvSheet implements Sheet {
  readonly rows: CsvCell[][];
  private readonly encoding;
  private readonly text: string;

  /** Throws if the file is not CSV with this delimiter. */
  constructor(
    private readonly bytes: Buffer,
    readonly delimiter: string,
  ) {
    this.encoding = detectEncoding(bytes);
    this.text = decodeVerbatim(bytes, this.encoding);
    let offset = this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    const records = parse(this.text.slice(offset), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      cast: (value, { quoting }) => ({ value, quoting }),
    }) as unknown as { value: string; quoting: boolean }[][];

    this.rows = records.map((record, index) =>
      record.map(({ value, quoting }) => {
        const raw = quoting ? quoted(value) : value;
        if (!this.text.startsWith(raw, offset))
          throw new Error(`row ${index + 1} has a quote in the wrong place`);
        const cell = {
          text: cellText(value),
          isQuoted: quoting,
          start: offset,
          end: offset + raw.length,
        };
        offset = cell.end + (this.text.startsWith('\r\n', cell.end) ? 2 : 1);
        return cell;
      }),
    );
  }

  edited(edits: Edit[]): Promise<{ csv: Buffer }> {
    const parts: Buffer[] = [];
    let offset = 0;
    let byteOffset = 0;
    const passTo = (end: number): Buffer => {
      const from = byteOffset;
      byteOffset += encode(this.text.slice(offset, end), this.encoding).length;
      offset = end;
      return this.bytes.subarray(from, byteOffset);
    };
    for (const { row: index, column, text } of edits) {
      const row = this.rows[index] ?? [];
      const rowEnd = row.at(-1)?.end ?? 0;
      const { start, end, isQuoted } = row[column] ?? { start: rowEnd, end: rowEnd, isQuoted: false };
      const padding = this.delimiter.repeat(Math.max(column - row.length + 1, 0));
      const needsQuotes = isQuoted || text.includes(this.delimiter) || /["\r\n]/.test(text);
      parts.push(passTo(start), encode(padding + (needsQuotes ? quoted(text) : text), this.encoding));
      passTo(end);
    }
    return Promise.resolve({ csv: Buffer.concat([...parts, this.bytes.subarray(byteOffset)]) });
  }
}
