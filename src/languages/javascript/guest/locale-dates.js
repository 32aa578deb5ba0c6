// Dates as Node words them in American English and UTC. QuickJS's own wording differs, and ignores its options.
import { checkLocale, define } from './locale.js';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const NUMERIC_DATE = { year: 'numeric', month: 'numeric', day: 'numeric' };

function named(name, width) {
  return name.slice(0, { narrow: 1, short: 3 }[width]);
}

function numbered(number, width) {
  return width && (width === '2-digit' ? `0${number}`.slice(-2) : `${number}`);
}

function joined(separator, ...parts) {
  return parts.filter(Boolean).join(separator);
}

function formatDate(date, fields) {
  const weekday = fields.weekday && named(WEEKDAYS[date.getDay()], fields.weekday);
  const day = numbered(date.getDate(), fields.day);
  const year = numbered(date.getFullYear(), fields.year);
  if (!/long|short|narrow/.test(fields.month))
    return joined(', ', weekday, joined('/', numbered(date.getMonth() + 1, fields.month), day, year));
  const month = named(MONTHS[date.getMonth()], fields.month);
  return joined(', ', weekday, day ? joined(', ', `${month} ${day}`, year) : joined(' ', month, year));
}

function formatTime(date) {
  const hours = date.getHours();
  const rest = [date.getMinutes(), date.getSeconds()].map((part) => numbered(part, '2-digit'));
  return `${[hours % 12 || 12, ...rest].join(':')} ${hours < 12 ? 'AM' : 'PM'}`;
}

/** `format` gets the fields that were asked for, or undefined if none was. */
function localised(format, fieldNames) {
  return function (locale, { timeZone = 'UTC', ...fields } = {}) {
    checkLocale(locale, /^(en(-US)?)?$/, timeZone === 'UTC' ? fields : { timeZone }, fieldNames);
    if (Number.isNaN(this.getTime())) return 'Invalid Date';
    return format(this, Object.keys(fields).length > 0 ? fields : undefined);
  };
}

function withZoneName(format) {
  return function () {
    return format.call(this).replace(/GMT\+0000$/, '$& (Coordinated Universal Time)');
  };
}

const DATE_FIELDS = ['weekday', ...Object.keys(NUMERIC_DATE)];

define(Date.prototype, {
  toLocaleDateString: localised((date, fields) => formatDate(date, fields ?? NUMERIC_DATE), DATE_FIELDS),
  toLocaleTimeString: localised(formatTime, []),
  toLocaleString: localised(
    (date, fields) =>
      fields ? formatDate(date, fields) : `${formatDate(date, NUMERIC_DATE)}, ${formatTime(date)}`,
    DATE_FIELDS,
  ),
  toString: withZoneName(Date.prototype.toString),
  toTimeString: withZoneName(Date.prototype.toTimeString),
});
