/** What the teacher is told about the filling of their gradebook. */
import { counted } from '../lists.js';
import { named } from '../people.js';
import { type Filled, isReplacement } from './gradebook.js';

export function filledHeadline({ heading, isNewColumn, outOf, marks }: Filled, maxScore: number): string {
  const filled = marks.filter(({ written }) => written !== undefined).length;
  const replaced = marks.filter(isReplacement).length;
  return [
    `Gradebook: ${counted(filled, 'grade')} in ${isNewColumn ? 'a new column, ' : ''}"${heading}"`,
    outOf === maxScore ? '' : `, scaled to its ${outOf} points`,
    replaced === 0 ? '' : `, replacing ${counted(replaced, 'earlier one')}`,
    '.',
  ].join('');
}

/** Each earned score that is not in the copy, and each earlier mark that no longer is. */
export function filledDetails({ marks, unmatched }: Filled): string[] {
  return [
    ...unmatched.map(({ objection, ...member }) =>
      objection === undefined
        ? `Not in the gradebook: ${named(member)}`
        : `Not put in the gradebook: ${named(member)}: ${objection}`,
    ),
    ...marks.flatMap((mark) =>
      mark.keptBecause ? `Kept as it was: ${named(mark)}: ${mark.keptBecause}` : [],
    ),
    ...marks
      .filter(isReplacement)
      .map((mark) => `Replaced: ${named(mark)}: ${mark.old} is now ${mark.written ?? ''}`),
  ];
}
