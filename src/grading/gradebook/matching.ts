/** Which rows of a gradebook a submission earns its mark for. Where that is in doubt, it is none. */
import iconv from 'iconv-lite';
import type { Member } from '../class-grading.js';
import { best, groupBy, listed } from '../lists.js';
import { isSpeltAlike, named, namesAgree, wordsOf } from '../people.js';
import type { PlatformId } from '../platforms/label.js';
import type { Column, Layout, Row } from './layout.js';
import { cellText, textAt } from './sheet.js';

export type Identity = Pick<Member, 'id' | 'name' | 'platform' | 'doubt'>;

export interface Matching {
  /** By the member's id. */
  rows: Map<string, Row[]>;
  /** By the member's id: why rows that might be theirs were not taken. */
  objections: Map<string, string>;
  warnings: string[];
}

/** Gives the rows, or why those that it found cannot be trusted. */
type Finder = (member: Identity) => Row[] | string;

/** What Excel saves CSV in, outside Western Europe and the Americas; and UTF-8, which one stray byte disguises. */
const SHEET_ENCODINGS = '1250 1251 1253 1254 1255 1256 1257 874 932 936 949 950 utf8'.split(' ');

/** Whether it is this name in a sheet that was wrongly taken for Windows-1252. */
function isMisread(name: string, inSheet: string): boolean {
  return SHEET_ENCODINGS.some((encoding) => {
    const bytes = iconv.encode(name, encoding);
    return (
      iconv.decode(bytes, encoding) === name && cellText(iconv.decode(bytes, 'windows-1252')) === inSheet
    );
  });
}

function byId({ students, platform }: Layout, members: Identity[]): Finder {
  const main = groupBy(students, ({ id }) => id);
  // A teacher's own folders may be named by login or by student number.
  const alternatives = [0, 1].map((place) => groupBy(students, ({ otherIds }) => otherIds[place]));
  // The one that fits most: a student's number may be another's id by chance.
  const forPlain = best([main, ...alternatives], (index) => members.filter(({ id }) => index.has(id)).length);

  return (member) => {
    const { id, name } = member;
    const rows = (member.platform === 'plain' ? forPlain : main)?.get(id) ?? [];
    const isShared = rows.some((row) => row.name !== rows[0]?.name);
    // Moodle numbers teams and participants apart, and ids from two platforms meet only by chance.
    const isIdEnough = member.platform === 'plain' || (member.platform === platform && platform !== 'moodle');
    if (isIdEnough && !isShared) return rows;
    const isBlind = (row: Row): boolean => row.cells.some(({ text }) => isSpeltAlike(text, name + id));
    const agreeing = rows.filter(
      (row) => row.name === '' || namesAgree(name, row.name) || isBlind(row) || isMisread(name, row.name),
    );
    const isClear = agreeing.length > 0 && agreeing.every((row) => row.name === agreeing[0]?.name);
    if (isClear || rows.length === 0) return agreeing;
    return `there the id ${id} is that of ${listed(rows.map((row) => row.name))}`;
  };
}

/** Moodle leaves some punctuation out of a file's name, and turns underscores into spaces. */
function teamKey(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/&(?:amp|lt|gt|quot);|[&<>"`|':\\/*?]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();
}

/** In any language but English, it is the column that holds the names on most of the folders. */
function groupColumnOf({ columns, students }: Layout, members: Identity[]): number | undefined {
  const people = new Set(students.map(({ name }) => teamKey(name)));
  const teams = members.map(({ name }) => teamKey(name)).filter((name) => !people.has(name));
  const holdsTeams = ({ index }: Column): boolean => {
    const texts = new Set(students.map(({ cells }) => teamKey(textAt(cells, index))));
    return teams.filter((team) => texts.has(team)).length * 2 > members.length;
  };
  return (columns.find(({ heading }) => /^group$/i.test(heading)) ?? columns.find(holdsTeams))?.index;
}

/** A team's folder has its group's number, which the worksheet lacks, so its name is all that there is to go by. */
function byGroup({ students }: Layout, members: Identity[], column: number): Finder {
  const groupOf = ({ cells }: Row): string => textAt(cells, column);
  const groups = groupBy(students, (row) => teamKey(groupOf(row)));
  const namesakes = groupBy(members, ({ name }) => teamKey(name));
  const rowsById = groupBy(students, ({ id }) => id);
  return ({ id, name, platform }) => {
    const rows = groups.get(teamKey(name));
    if (rows) {
      const isShared = new Set(rows.map(groupOf)).size > 1 || namesakes.get(teamKey(name))?.length !== 1;
      return isShared ? `more than one group is called "${name}"` : rows;
    }
    // In older versions each member has a copy, named `GROUP-MEMBER`.
    const isOwn = (row: Row): boolean =>
      platform === 'plain' ||
      [row.name, `${groupOf(row)}-${row.name}`].some((form) => isSpeltAlike(name, form)) ||
      (row.name === '' && teamKey(name).startsWith(`${teamKey(groupOf(row))}-`));
    return (rowsById.get(id) ?? []).filter(isOwn);
  };
}

/** The number in Brightspace's downloads is in no column of its gradebook. */
function byFullName({ students }: Layout, members: Identity[]): Finder {
  const spellings: ((row: Row) => string)[] = [
    ({ name }) => name,
    ({ name, id }) => `${id} ${name}`,
    ({ name, otherIds }) => `${otherIds[0] ?? ''} ${name}`,
  ];
  const hasNames = students.some(({ name }) => name !== '');
  const inOrder = (name: string): string => wordsOf(name).join(' ');
  const inAnyOrder = (name: string): string => wordsOf(name).sort().join(' ');
  const readings = [inOrder, inAnyOrder].flatMap((keyOf) =>
    spellings.map((spell) => ({ keyOf, index: groupBy(students, (row) => keyOf(spell(row))) })),
  );
  const reading = best(
    readings,
    ({ keyOf, index }) => members.filter(({ name }) => index.has(keyOf(name))).length,
  );
  return ({ name }) => {
    if (!hasNames)
      return 'Brightspace files are matched by name, so export the grades with First Name and Last Name';
    const rows = (reading?.index.get(reading.keyOf(name)) ?? []).filter((row) => row.name !== '');
    return rows.length > 1 ? `${rows.length} students there have that name` : rows;
  };
}

function isOnPlatform(platform: PlatformId, layout: Layout, members: Identity[]): boolean {
  return layout.platform === platform && members.some((member) => member.platform === platform);
}

function finderFor(layout: Layout, members: Identity[]): Finder {
  if (isOnPlatform('brightspace', layout, members)) return byFullName(layout, members);
  const groupColumn = isOnPlatform('moodle', layout, members) ? groupColumnOf(layout, members) : undefined;
  return groupColumn === undefined ? byId(layout, members) : byGroup(layout, members, groupColumn);
}

/** Canvas names a group's files after the group, with the id of only one of its members. */
function groupWarnings(members: Identity[], rows: Map<string, Row[]>): string[] {
  return members.flatMap((member) => {
    const [row] = rows.get(member.id) ?? [];
    if (member.platform !== 'canvas' || !row?.name || namesAgree(member.name, row.name)) return [];
    return `The files of "${member.name}" have the id of ${named(row)}, who alone is given their mark. If that is a group, mark its other members too`;
  });
}

export function match(layout: Layout, members: Identity[]): Matching {
  const find = finderFor(layout, members);
  const found = members.map((member) => ({ member, finding: member.doubt ?? find(member) }));
  const claims = groupBy(
    found.flatMap(({ finding }) => (typeof finding === 'string' ? [] : finding)),
    (row) => row,
  );
  const rows = new Map<string, Row[]>();
  const objections = new Map<string, string>();
  for (const { member, finding } of found) {
    if (typeof finding === 'string') objections.set(member.id, finding);
    else if (finding.some((row) => claims.get(row)?.length !== 1))
      objections.set(member.id, 'another submission fits the same row');
    else if (finding.length > 0) rows.set(member.id, finding);
  }
  const warnings = groupWarnings(members, rows);
  if (isOnPlatform('brightspace', layout, members))
    warnings.push(
      "Students were matched by name, because Brightspace's downloads and gradebooks share no id",
    );
  return { rows, objections, warnings };
}
