import { type Label, pathIfAny, type Platform, readEach } from './label.js';

/** A date is known by its year and its time, so that a name or a file may hold ` - ` too. */
const NAME =
  /^(?<user>\d+)-(?<folder>\d+) - (?<name>.+?) ?- (?<date>(?:(?! - ).)*?\d{4}(?:(?! - ).)*?\d\d(?:\s?[AP]\.?M\.?)?)(?: - (?<fileName>.+))?$/is;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const DAYS = [
  /^(?<month>[a-z]+)\.? (?<day>\d\d?),? (?<year>\d{4})/i,
  /^(?<day>\d\d?) (?<month>[a-z]+)\.?,? (?<year>\d{4})/i,
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)/,
];

/** The colon is lost in a file's name, so 9:26 PM is `926 PM`. */
const TIME = / (?<hour>\d\d?)[_:.]?(?<minute>\d\d)(?:\s?(?<half>[AP])\.?M\.?)?$/i;

function orderOf(date: string): string | undefined {
  const { year, month = '', day } = DAYS.map((pattern) => pattern.exec(date)).find(Boolean)?.groups ?? {};
  const { hour, minute, half } = TIME.exec(date)?.groups ?? {};
  const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  if (monthNumber === 0 || hour === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour;
  return [year, monthNumber, day, hours, minute].map((part) => String(part).padStart(2, '0')).join('');
}

export const brightspace: Platform = (top) => {
  const parts = readEach(top.keys(), (entry) => NAME.exec(entry)?.groups);
  // One number is the assignment's, and so the same throughout.
  const varies = (field: string): boolean => new Set([...parts.values()].map((part) => part[field])).size > 1;
  const idField = varies('folder') && !varies('user') ? 'folder' : 'user';
  return readEach(parts.keys(), (entry): Label => {
    const { name = '', date = '', fileName, [idField]: id = '' } = parts.get(entry) ?? {};
    const attempt = { text: date, order: orderOf(date) };
    return { id, name, late: false, ownPath: pathIfAny(fileName), attempt };
  });
};
