/** An .xlsx file. Only the XML of the sheet that is filled is rewritten, so styles and other sheets survive. */
import { posix } from 'node:path';
import { buffer as collect } from 'node:stream/consumers';
import { type Document, DOMParser, type Element, onErrorStopParsing, XMLSerializer } from '@xmldom/xmldom';
import { stringify } from 'csv-stringify/sync';
import yazl from 'yazl';
import { csvText } from '../../batches/csv.js';
import { MIB } from '../../run/limits.js';
import { decodeText } from '../files/decoding.js';
import { type Budget, pathText } from '../files/entry.js';
import { listZip } from '../files/zip.js';
import { isNumber } from './numbers.js';
import { type Cell, cellText, type Edit, type Sheet } from './sheet.js';

/** Parsed XML takes some fifty times its size in memory. */
const MAX_PART_BYTES = 32 * MIB;

/** A few bytes of XML can name a cell that is billions of empty ones away. */
const MAX_CELLS = 5_000_000;

const WORKBOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';

type Parts = Map<string, Buffer>;

interface Value {
  raw: string;
  isFormula: boolean;
}

function parse(parts: Parts, name: string): Document {
  const bytes = parts.get(name);
  if (!bytes) throw new Error(`it is a zip but not an .xlsx workbook: ${name} is missing`);
  return new DOMParser({ onError: onErrorStopParsing }).parseFromString(decodeText(bytes).text, 'text/xml');
}

function serialize(document: Document): Buffer {
  return Buffer.from(new XMLSerializer().serializeToString(document));
}

function all(parent: Document | Element, name: string): Element[] {
  return [...parent.getElementsByTagNameNS('*', name)];
}

/** Without the pronunciation that Japanese Excel keeps beside a name. */
function stringOf(element: Element): string {
  return all(element, 't')
    .filter(({ parentNode }) => parentNode?.localName !== 'rPh')
    .map(({ textContent }) => textContent)
    .join('');
}

function lettersOf(column: number): string {
  return (
    (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

/** A cell that does not say where it is follows the one before. */
function cellsOf(row: Element): Map<number, Element> {
  let column = -1;
  return new Map(
    all(row, 'c').map((cell) => {
      const letters = [...(cell.getAttribute('r') ?? '').replace(/\d/g, '')];
      const stated = letters.reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1;
      column = letters.length > 0 ? stated : column + 1;
      return [column, cell];
    }),
  );
}

function valueOf(cell: Element, strings: string[]): Value {
  const type = cell.getAttribute('t') ?? 'n';
  const value = all(cell, 'v')[0]?.textContent ?? '';
  const readers: Partial<Record<string, () => string>> = {
    s: () => strings[Number(value)] ?? '',
    inlineStr: () => stringOf(cell),
    b: () => (value === '1' ? 'TRUE' : 'FALSE'),
    n: () => String(Number(Number(value).toPrecision(15))),
  };
  const isEmpty = value === '' && type !== 'inlineStr';
  return { raw: isEmpty ? '' : (readers[type]?.() ?? value), isFormula: all(cell, 'f').length > 0 };
}

class Worksheet implements Sheet {
  readonly delimiter = ',';
  readonly rows: (Cell & Value)[][];
  private readonly document: Document;
  private readonly rowElements: Element[];

  constructor(
    private readonly parts: Parts,
    private readonly part: string,
    strings: string[],
  ) {
    this.document = parse(parts, part);
    this.rowElements = all(this.document, 'row');
    let cellsLeft = MAX_CELLS;
    this.rows = this.rowElements.map((row) => {
      const values = new Map([...cellsOf(row)].map(([column, cell]) => [column, valueOf(cell, strings)]));
      const used = [...values].filter(([, { raw, isFormula }]) => raw !== '' || isFormula);
      const length = (used.at(-1)?.[0] ?? -1) + 1;
      cellsLeft -= length;
      if (cellsLeft < 0) throw new Error(`a sheet may have at most ${MAX_CELLS} cells`);
      return Array.from({ length }, (_, column) => {
        const value = values.get(column) ?? { raw: '', isFormula: false };
        return { ...value, text: cellText(value.raw) };
      });
    });
  }

  /** Also as CSV, which is all that the platforms import. */
  async edited(edits: Edit[]): Promise<{ xlsx: Buffer; csv: Buffer }> {
    // A workbook marks its text as text, and CSV does not. A lone `-` is how Moodle writes nothing.
    const texts = this.rows.map((row) =>
      row.map(({ raw }) => (raw === '-' || isNumber(raw) ? raw : csvText(raw))),
    );
    for (const edit of edits) {
      this.write(edit);
      (texts[edit.row] ?? [])[edit.column] = edit.text;
    }
    // Like a row's `spans`, it is optional, and would hide a new column from some readers.
    for (const reach of all(this.document, 'dimension')) reach.parentNode?.removeChild(reach);
    const width = texts.reduce((most, { length }) => Math.max(most, length), 0);
    const csv = stringify(
      texts.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? '')),
    );

    const parts = new Map(this.parts).set(this.part, serialize(this.document));
    const workbook = parse(parts, WORKBOOK);
    const [calculation] = all(workbook, 'calcPr');
    // Totals would otherwise show their old values.
    calculation?.setAttribute('fullCalcOnLoad', '1');
    if (calculation) parts.set(WORKBOOK, serialize(workbook));
    const zip = new yazl.ZipFile();
    for (const [name, bytes] of parts) zip.addBuffer(bytes, name);
    zip.end();
    return { xlsx: await collect(zip.outputStream), csv: Buffer.from(csv) };
  }

  private write({ row: index, column, text, number }: Edit): void {
    const row = this.rowElements[index];
    if (!row) return;
    const create = (name: string, content?: Element | string): Element => {
      const element = this.document.createElementNS(
        row.namespaceURI,
        row.prefix ? `${row.prefix}:${name}` : name,
      );
      if (content)
        element.appendChild(typeof content === 'string' ? this.document.createTextNode(content) : content);
      return element;
    };
    const cell = create(
      'c',
      number === undefined ? create('is', create('t', text)) : create('v', String(number)),
    );
    cell.setAttribute('r', `${lettersOf(column)}${row.getAttribute('r') ?? index + 1}`);
    if (number === undefined) cell.setAttribute('t', 'inlineStr');

    const cells = cellsOf(row);
    const old = cells.get(column);
    const style = old?.getAttribute('s');
    if (style) cell.setAttribute('s', style);
    if (old) row.replaceChild(cell, old);
    else row.insertBefore(cell, [...cells].find(([other]) => other > column)?.[1] ?? null);
    row.removeAttribute('spans');
  }
}

/** The workbook's sheets, by name. */
export async function readWorkbook(bytes: Buffer, budget: Budget): Promise<Map<string, Sheet>> {
  const entries = await listZip(bytes, budget).catch((cause: unknown) => {
    throw new Error('it is not a whole .xlsx workbook', { cause });
  });
  const parts: Parts = new Map();
  for (const entry of entries.filter(({ isFolder }) => !isFolder)) {
    if (entry.size > MAX_PART_BYTES)
      throw new Error(`${pathText(entry)} in it is larger than ${MAX_PART_BYTES / MIB} MiB`);
    parts.set(pathText(entry), await entry.read());
  }
  const sheets = all(parse(parts, WORKBOOK), 'sheet');
  const relations = all(parse(parts, RELATIONS), 'Relationship').map((relation) => ({
    id: relation.getAttribute('Id'),
    kind: posix.basename(relation.getAttribute('Type') ?? ''),
    part: posix.resolve('/xl', relation.getAttribute('Target') ?? '').slice(1),
  }));
  const shared = relations.find(({ kind }) => kind === 'sharedStrings');
  const strings = shared ? all(parse(parts, shared.part), 'si').map(stringOf) : [];
  return new Map(
    sheets.flatMap((sheet) => {
      const id = [...sheet.attributes].find(({ localName }) => localName === 'id')?.value;
      const part = relations.find((relation) => relation.id === id && relation.kind === 'worksheet')?.part;
      return part ? [[sheet.getAttribute('name') ?? '', new Worksheet(parts, part, strings)] as const] : [];
    }),
  );
}
