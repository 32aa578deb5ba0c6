// QuickJS has no Intl. These follow Node's English, where its own answers would silently differ.

/** In the order of Unicode's default collation. They all come before digits, and digits before letters. */
const SIGNS = '\t\n\v\f\r _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$';
const MARKS = /\p{M}/gu;

/** In that order too, from acute to macron. */
const ACCENTS = '\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0327\u0328\u0304';

/** A sort compares each text many times, so its key is kept, within this many for each way to compare. */
const MAX_KEPT_KEYS = 100_000;
const keptKeys = new Map();

/** Signs move below the digits. A number starts with its length, so that a longer one comes later. */
function baseKey(letters, isNumeric) {
  const key = letters
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^a-z\d]/g, (sign) =>
      SIGNS.includes(sign) ? String.fromCharCode(1 + SIGNS.indexOf(sign)) : sign,
    );
  return isNumeric
    ? key.replace(/0*(\d+)/g, (_, digits) => `0${String.fromCharCode(digits.length)}${digits}`)
    : key;
}

function accentKey(decomposed) {
  return decomposed
    .replace(/\P{M}/gu, ' ')
    .replace(MARKS, (mark) => 'abcdefghijklm'[ACCENTS.indexOf(mark)] ?? mark);
}

/** Keys compare as their texts collate: by letters, then by accents, then by case. */
function keyOf(text, isNumeric, sensitivity) {
  const decomposed = text.normalize('NFD');
  const letters = decomposed.replace(MARKS, '');
  const accents = /accent|variant/.test(sensitivity) ? accentKey(decomposed) : '';
  const cases = /case|variant/.test(sensitivity)
    ? letters.replace(/\P{Lu}/gu, '0').replace(/\p{Lu}/gu, '1')
    : '';
  return `${baseKey(letters, isNumeric)}\0${accents}\0${cases}`;
}

function collate(first, second, { numeric = false, sensitivity = 'variant' } = {}) {
  const way = numeric ? `numeric ${sensitivity}` : sensitivity;
  if (!(keptKeys.get(way)?.size < MAX_KEPT_KEYS)) keptKeys.set(way, new Map());
  const keys = keptKeys.get(way);
  if (!keys.has(first)) keys.set(first, keyOf(first, numeric, sensitivity));
  if (!keys.has(second)) keys.set(second, keyOf(second, numeric, sensitivity));
  const a = keys.get(first);
  const b = keys.get(second);
  return a < b ? -1 : Number(a > b);
}

function grouped(digits) {
  return digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** What cannot be worded as Node would is an error, never another wording. */
export function checkLocale(locale, known, options, optionNames) {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown || !known.test(String(locale ?? '')))
    throw new RangeError(`This JavaScript has only a part of Intl, without ${unknown ?? locale}`);
}

const NUMBER_OPTIONS = ['minimumFractionDigits', 'maximumFractionDigits', 'useGrouping'];
const CURRENCY_SIGNS = { USD: '$', EUR: '€', GBP: '£', INR: '₹' };

/** The digits after the point that it has by default, and the power of ten that it scales by. */
function styleOf({ style = 'decimal', currency }, locale) {
  if (style === 'decimal') return { digits: [0, 3] };
  if (style === 'percent') return { digits: [0, 0], power: 2, suffix: '%' };
  if (style !== 'currency' || !Object.hasOwn(CURRENCY_SIGNS, currency))
    throw new RangeError(`This JavaScript has only a part of Intl, without ${currency ?? style}`);
  return {
    digits: [2, 2],
    prefix: currency === 'USD' && String(locale) === 'en-GB' ? 'US$' : CURRENCY_SIGNS[currency],
  };
}

function formatNumber(value, locale, options = {}) {
  checkLocale(locale, /^(en(-US|-GB)?)?$/, options, [...NUMBER_OPTIONS, 'style', 'currency']);
  const { digits: usual, power = 0, prefix = '', suffix = '' } = styleOf(options, locale);
  const sign = (value < 0 || Object.is(value, -0) ? '-' : '') + prefix;
  if (typeof value === 'number' && !Number.isFinite(value))
    return sign + (Number.isNaN(value) ? 'NaN' : '∞') + suffix;
  const least =
    options.minimumFractionDigits ?? Math.min(usual[0], options.maximumFractionDigits ?? Infinity);
  const most = options.maximumFractionDigits ?? Math.max(least, usual[1]);
  // Intl rounds the shortest decimal form, half away from zero, where toFixed rounds the exact value.
  const [mantissa, exponent] = typeof value === 'bigint' ? [`${value}`, 0] : value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.replace('-', '').split('.');
  const shift = Number(exponent) + power - fraction.length + most;
  const unit = 10n ** BigInt(Math.abs(shift));
  const scaled = shift >= 0 ? BigInt(whole + fraction) * unit : (BigInt(whole + fraction) + unit / 2n) / unit;
  const digits = `${scaled}`.padStart(most + 1, '0');
  const kept = digits
    .slice(digits.length - most)
    .replace(/0+$/, '')
    .padEnd(least, '0');
  const text = sign + digits.slice(0, digits.length - most) + (kept && `.${kept}`) + suffix;
  return options.useGrouping === false ? text : grouped(text);
}

export function define(target, methods) {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

define(String.prototype, {
  localeCompare(other, _locale, options) {
    return collate(`${this}`, `${other}`, options);
  },
});

for (const { prototype } of [Number, BigInt]) {
  define(prototype, {
    toLocaleString(locale, options) {
      return formatNumber(this.valueOf(), locale, options);
    },
  });
}

// Functions, since both may be called without `new`.
define(globalThis, {
  Intl: {
    Collator: function (_locale, options) {
      return { compare: (first, second) => collate(`${first}`, `${second}`, options) };
    },
    NumberFormat: function (locale, options) {
      return {
        format: (value) => formatNumber(typeof value === 'bigint' ? value : Number(value), locale, options),
      };
    },
  },
});
