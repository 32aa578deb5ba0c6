// Node's own formatting, from a library, taught what only the host can see.
import { STAND_INS } from './stand-ins.js';
import library from 'node-inspect-extracted';
import { host } from './host.js';

export const { format, formatWithOptions, getStringWidth, inspect, stripVTControlCharacters } = library;

// It first looks for `URL` when it shows an instance of a class.
inspect(new (class Instance {})());
for (const name of Object.keys(STAND_INS)) delete globalThis[name];

const [PENDING, REJECTED] = [0, 2];

function showAs(prototype, value) {
  Object.defineProperty(prototype, inspect.custom, { value, configurable: true, writable: true });
}

showAs(Promise.prototype, function (depth, options) {
  const state = host.promiseState(this);
  if (state === PENDING) return 'Promise { <pending> }';
  const result = inspect(host.promiseResult(this), { ...options, depth: depth - 1 });
  return `Promise { ${state === REJECTED ? '<rejected> ' : ''}${result} }`;
});

// An iterator can be seen only by using it up, so it is given its items back.
for (const Collection of [Map, Set]) {
  showAs(Object.getPrototypeOf(new Collection().keys()), function (depth, options) {
    const items = [...this];
    const rest = items.values();
    Object.defineProperty(this, 'next', { value: () => rest.next(), configurable: true });
    const arePairs = items.length > 0 && items.every((item) => Array.isArray(item) && item.length === 2);
    const shown = inspect(items, { ...options, depth }).slice(1, -1) || '  ';
    return `[${Collection.name} ${arePairs ? 'Entries' : 'Iterator'}] {${shown}}`;
  });
}

function isPlain(value) {
  const type = typeof value;
  return type === 'string' || type === 'boolean' || (type === 'number' && !Object.is(value, -0));
}

/** As `util.format`. Most calls print a few strings and numbers, which need none of its machinery. */
export function formatted(values) {
  const [first] = values;
  if (values.length === 1 && isPlain(first)) return `${first}`;
  const hasFormat = typeof first === 'string' && first.includes('%');
  return !hasFormat && values.every(isPlain) ? values.join(' ') : format(...values);
}
