/** Blackboard and Brightspace, whose headings say what kind each column is and what it is out of. */
import { CALCULATED, type Column, idOf, type Layout, NO_ASSIGNMENT, studentsBelow } from './layout.js';
import { type Cell, columnOf, textAt } from './sheet.js';

/** As in `Lab [Total Pts: 10 Score] |77`. A calculated column is out of `up to 10`. */
const BLACKBOARD_HEADING =
  /^(?<title>.*?) ?\[[^[\]:]+: ?(?<upTo>[^\d[\]]*?)(?<outOf>\d[\d.,]*) ?(?<kind>[^[\]]*)\](?: ?\|\d+)?$/s;

/** As in `Lab Points Grade <Numeric MaxPoints:10 Weight:5>`. */
const BRIGHTSPACE_HEADING = /^(?<title>.*?) Points Grade(?: <(?<kind>\S+)(?<details>.*)>)?$/is;

/** In the languages that Blackboard has been seen in. Any other kind may be a letter, a percentage or text. */
const SCORE = /^(?:Score|Punkte|Punktzahl|Puntuación|Pontuação|Note|Punteggio|Poäng|)$/i;

function notInPoints(kind: string): string {
  return `its grades are of the kind "${kind}", and not points`;
}

function fullName(header: Cell[], cells: Cell[], [first, last] = [-1, -1]): string {
  const columns = [
    Math.max(columnOf(header, 'First Name'), first),
    Math.max(columnOf(header, 'Last Name'), last),
  ];
  return columns.flatMap((column) => textAt(cells, column) || []).join(' ');
}

export function blackboardLayout(rows: Cell[][]): Layout | undefined {
  const headerRow = rows.findIndex((row) => row.some(({ text }) => BLACKBOARD_HEADING.test(text)));
  const header = rows[headerRow];
  if (!header || columnOf(header, 'ID') >= 0) return undefined;
  // In every language it starts with the last name, the first name and the user name.
  const english = columnOf(header, 'Username');
  const students = studentsBelow(rows, headerRow, (cells) => ({
    id: idOf(textAt(cells, english >= 0 ? english : 2)),
    name: fullName(header, cells, english >= 0 ? undefined : [1, 0]),
    otherIds: [idOf(textAt(cells, columnOf(header, 'Student ID')))],
  }));
  const columns = header.map(({ text: heading }, index): Column => {
    const { title, upTo, outOf = '', kind = '' } = BLACKBOARD_HEADING.exec(heading)?.groups ?? {};
    const column = { index, heading, title: title ?? heading, outOf };
    if (title === undefined) return { ...column, refusal: NO_ASSIGNMENT };
    if (upTo) return { ...column, refusal: CALCULATED };
    return SCORE.test(kind) ? column : { ...column, refusal: notInPoints(kind) };
  });
  return { platform: 'blackboard', headerRow, students, columns };
}

export function brightspaceLayout(rows: Cell[][]): Layout | undefined {
  const headerRow = rows.findIndex((row) => columnOf(row, 'OrgDefinedId', 'End-of-Line Indicator') >= 0);
  const header = rows[headerRow];
  if (!header) return undefined;
  const students = studentsBelow(rows, headerRow, (cells) => {
    const [id = '', ...otherIds] = ['OrgDefinedId', 'Username'].flatMap(
      (heading) => textAt(cells, columnOf(header, heading)).replace(/^#/, '') || [],
    );
    return { id, name: fullName(header, cells), otherIds };
  });
  const columns = header.map(({ text: heading }, index): Column => {
    const { title, kind = 'Numeric', details = '' } = BRIGHTSPACE_HEADING.exec(heading)?.groups ?? {};
    const column = {
      index,
      heading,
      title: title ?? heading,
      outOf: /\bMaxPoints:(\S+)/i.exec(details)?.[1] ?? '',
    };
    if (title === undefined) return { ...column, refusal: NO_ASSIGNMENT };
    return /^Numeric$/i.test(kind) ? column : { ...column, refusal: notInPoints(kind) };
  });
  return { platform: 'brightspace', headerRow, students, columns };
}
