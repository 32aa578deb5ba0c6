import { csvLine } from '../../batches/csv.js';
import { judgementCells, judgementHeadings } from '../../judge/table.js';
import { BYTE_ORDER_MARK } from '../../run/source-text.js';
import type { StudentResult } from '../class-grading.js';

/** grades.csv. Without the mark, Excel would read it in the local code page. */
export function gradesTable(results: StudentResult[], testNames: string[]): string {
  const rows = results.map((result) => {
    const { id, name, late, file, notes, reason } = result;
    const otherNotes = notes.filter((note) => note !== reason).join('. ');
    return [
      id,
      name,
      late ? 'yes' : 'no',
      ...judgementCells(result, testNames.length),
      file ?? '',
      otherNotes,
    ];
  });
  const headings = ['id', 'name', 'late', ...judgementHeadings(testNames), 'file', 'notes'];
  return BYTE_ORDER_MARK + [headings, ...rows].map(csvLine).join('');
}
