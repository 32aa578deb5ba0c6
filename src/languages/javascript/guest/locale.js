// QuickJS has no Intl. These follow Node's English, where its own answers would silently differ.

/** In the order of Unicode's default collation. They all come before digits, and digits before letters. */
const SIGNS = '\t\n\v\f\r _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$';
const DIGIT_RANK = SIGNS.length;
const MARKS = /\p{M}/gu;

function order(a, b) {
  return a < b ? -1 : Number(a > b);
}

/** A pair of weights for each letter, sign or number, with accents and case left out. */
function baseWeights(text, isNumeric) {
  const parts =
    text
      .replace(MARKS, '')
      .toLowerCase()
      .replaceAll('ß', 'ss')
      .match(isNumeric ? /\d+|[^]/gu : /[^]/gu) ?? [];
  return parts.flatMap((part) => {
    if (/\d/.test(part)) return [DIGIT_RANK, Number(part)];
    return SIGNS.includes(part) ? [SIGNS.indexOf(part), 0] : [DIGIT_RANK + 1, part.codePointAt(0)];
  });
}

function orderLists(a, b) {
  const index = a.findIndex((weight, at) => weight !== b[at]);
  return index < 0 || index >= b.length ? order(a.length, b.length) : order(a[index], b[index]);
}

function accents(text) {
  return text.match(/\P{M}\p{M}*/gu)?.map((letter) => [...letter].slice(1).join('')) ?? [];
}

function cases(text) {
  return [...text.replace(MARKS, '')].map((letter) => letter !== letter.toLowerCase());
}

function collate(first, second, { numeric = false, sensitivity = 'variant' } = {}) {
  if (!numeric && /^[a-z\d ]*$/.test(first + second)) return order(first, second);
  const [a, b] = [first.normalize('NFD'), second.normalize('NFD')];
  const byAccent = () => (/accent|variant/.test(sensitivity) ? orderLists(accents(a), accents(b)) : 0);
  const byCase = () => (/case|variant/.test(sensitivity) ? orderLists(cases(a), cases(b)) : 0);
  return orderLists(baseWeights(a, numeric), baseWeights(b, numeric)) || byAccent() || byCase();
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
