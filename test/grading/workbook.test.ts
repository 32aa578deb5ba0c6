import { expect, test } from 'vitest';
import { Budget, pathText } from '../../src/grading/files/entry.js';
import { listZip } from '../../src/grading/files/zip.js';
import { readBook } from '../../src/grading/gradebook/reading.js';
import { zip } from '../support/files.js';
import { fillFrom } from './support.js';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const STRINGS = ['Student', 'ID', 'Section', 'Lab (1)', 'Points Possible', 'EX'];

const shared = (place, text) => `<c r="${place}" t="s"><v>${STRINGS.indexOf(text)}</v></c>`;
const student = (row, name, id, rest = '') =>
  `<row r="${row}"><c r="A${row}" t="inlineStr"><is><r><t>${name}</t></r><rPh><t>x</t></rPh></is></c><c><v>${id}</v></c>${rest}</row>`;
const worksheet = (rows) => `<worksheet ${MAIN}><sheetData>${rows}</sheetData></worksheet>`;
const header = (count) =>
  `<row r="1">${STRINGS.slice(0, count)
    .map((text, column) => shared(`${'ABCD'[column]}1`, text))
    .join('')}</row>`;

function partsOf(rows, coverRows = '') {
  return {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${TYPES}"><sheets><sheet name="Cover" r:id="a"/><sheet name="Marks" r:id="b"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${TYPES}/worksheet" Target="/xl/cover.xml"/><Relationship Id="b" Type="${TYPES}/worksheet" Target="marks.xml"/><Relationship Id="c" Type="${TYPES}/sharedStrings" Target="strings.xml"/></Relationships>`,
    'xl/strings.xml': `<sst ${MAIN}>${STRINGS.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/cover.xml': worksheet(coverRows),
    'xl/marks.xml': worksheet(rows),
  };
}

async function unzipped(bytes) {
  const entries = await listZip(bytes, new Budget(''));
  return Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [pathText(entry), String(await entry.read())])),
  );
}

const CLASS = { 'ada_1_5_a.hds': '25', 'bo_2_6_a.hds': '50', 'cy_3_7_a.hds': '75', 'di_4_8_a.hds': '100' };

test('only the filled cells change, and they are numbers that keep their style', async () => {
  const rows = (ada, bo) =>
    header(4) +
    `<row r="2">${shared('A2', 'Points Possible')}<c r="D2"><v>10</v></c></row>` +
    student(4, 'Ada', 1, ada) +
    student(5, 'Bo', '2.0E0', `${bo}<c r="F5" s="1"/>`) +
    student(6, 'Cy', 3, shared('D6', 'EX')) +
    student(7, 'Di', 4, '<c r="D7"><f>1+1</f><v>2</v></c>');
  const { copies, marks } = await fillFrom(CLASS, await zip(partsOf(rows('<c r="D4" s="3" t="s"/>', ''))));
  expect(await unzipped(copies.xlsx)).toEqual(
    partsOf(rows('<c r="D4" s="3"><v>2.5</v></c>', '<c r="D5"><v>5</v></c>')),
  );
  expect(String(copies.csv)).toBe(
    'Student,ID,Section,Lab (1)\nPoints Possible,,,10\nAda,1,,2.5\nBo,2,,5\nCy,3,,EX\nDi,4,,2\n',
  );
  expect(marks.flatMap(({ keptBecause }) => keptBecause ?? [])).toEqual([
    'the cell says "EX"',
    'the cell is a formula',
  ]);
});

test("a new column's heading, and a name like a formula, stay text", async () => {
  const book = await zip(partsOf(header(3) + student(2, '=Ada', 1)));
  const { copies } = await fillFrom(CLASS, book, { problemName: '<b> & c' });
  const { sheet } = await readBook(copies.xlsx);
  expect(sheet.rows.map((row) => row[3].text)).toEqual(['<b> & c', '25']);
  expect(String(copies.csv)).toContain("\n'=Ada,1,,25");
});

test.each([
  [partsOf(header(4), header(4)), 'several of its sheets look like gradebooks ("Cover", "Marks")'],
  [partsOf('<row><c r="ZZZZZZZ1"><v>1</v></c></row>'), 'at most 5000000 cells'],
  [{ 'a.txt': '' }, 'not an .xlsx workbook'],
])('a workbook that cannot be filled is refused (%#)', async (parts, message) =>
  expect(readBook(await zip(parts))).rejects.toThrow(message),
);
