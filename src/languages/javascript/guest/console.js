import { host } from './host.js';
import { formatted, getStringWidth, inspect } from './inspect.js';
import { process } from './process.js';

const counts = new Map();
const startTimes = new Map();
let indent = '';

function printer(stream) {
  return (...values) => {
    const text = formatted(values);
    process[stream].write(`${indent === '' ? text : indent + text.replaceAll('\n', `\n${indent}`)}\n`);
  };
}

const log = printer('stdout');
const error = printer('stderr');

function isObject(value) {
  return value !== null && typeof value === 'object';
}

function cellOf(value) {
  const isWide = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  return inspect(value, { depth: isWide ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
}

/** Headings and rows. */
function tabulate(data, only) {
  if (data instanceof Map)
    return [
      ['(iteration index)', 'Key', 'Values'],
      ...[...data].map((pair, index) => [`${index}`, ...pair.map(cellOf)]),
    ];
  if (data instanceof Set)
    return [['(iteration index)', 'Values'], ...[...data].map((value, index) => [`${index}`, cellOf(value)])];
  const rows = Object.entries(data);
  const columns =
    only ?? Object.keys(Object.assign({}, ...rows.map(([, row]) => (isObject(row) ? row : {}))));
  const hasValues = rows.some(([, row]) => !isObject(row));
  const cells = rows.map(([key, row]) => [
    key,
    ...columns.map((column) => (isObject(row) && Object.hasOwn(row, column) ? cellOf(row[column]) : '')),
    ...(hasValues ? [isObject(row) ? '' : cellOf(row)] : []),
  ]);
  return [['(index)', ...columns, ...(hasValues ? ['Values'] : [])], ...cells];
}

function table(data, only) {
  if (!isObject(data)) return log(data);
  const [headings, ...rows] = tabulate(data, only);
  const widths = headings.map((_, column) =>
    Math.max(...[headings, ...rows].map((row) => getStringWidth(row[column]))),
  );
  const rule = (left, middle, right) =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const padded = (cell, column) => cell + ' '.repeat(widths[column] - getStringWidth(cell));
  const line = (row) => `│ ${row.map(padded).join(' │ ')} │`;
  return log(
    [rule('┌', '┬', '┐'), line(headings), rule('├', '┼', '┤'), ...rows.map(line), rule('└', '┴', '┘')].join(
      '\n',
    ),
  );
}

function group(...label) {
  if (label.length > 0) log(...label);
  indent += '  ';
}

function timeLog(label = 'default', ...values) {
  if (!startTimes.has(label)) return;
  const ms = host.now() - startTimes.get(label);
  log('%s: %s', label, ms < 1000 ? `${Number(ms.toFixed(3))}ms` : `${(ms / 1000).toFixed(3)}s`, ...values);
}

export const console = {
  log,
  info: log,
  debug: log,
  error,
  warn: error,
  dir: (value, options) => log(inspect(value, { customInspect: false, ...options })),
  trace: (...values) => error(`Trace${new Error(formatted(values)).stack.slice('Error'.length)}`),
  assert(condition, ...values) {
    if (!condition) error(values.length > 0 ? `Assertion failed: ${formatted(values)}` : 'Assertion failed');
  },
  table,
  group,
  groupCollapsed: group,
  groupEnd: () => void (indent = indent.slice(2)),
  count(label = 'default') {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log('%s: %d', label, counts.get(label));
  },
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void startTimes.set(label, host.now()),
  timeLog,
  timeEnd(label = 'default') {
    timeLog(label);
    startTimes.delete(label);
  },
  clear() {},
};
