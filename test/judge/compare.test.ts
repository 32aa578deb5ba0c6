import { describe, expect, test } from 'vitest';
import { findMismatch } from '../../src/judge/compare.js';

const accepts = (expected, actual, comparison) => findMismatch(expected, actual, comparison) === null;

describe.each(['exact', 'lines', 'tokens'])('%s', (mode) => {
  test.each([
    ['a b', 'ab'],
    ['5 1 0', '5'],
    ['5 1 0', '5 1 0 7'],
    ['x', ''],
    ['', 'x'],
    ['a', 'a\u00A0'],
    ['a b', 'a\u2003b'],
    ['É', 'é'],
    ['k', '\u212A'],
    ['1', '1.0'],
  ])('rejects %j against %j', (expected, actual) => expect(accepts(expected, actual, { mode })).toBe(false));

  test('accepts silence against nothing', () => expect(accepts('', '', { mode })).toBe(true));

  test.each([
    ['a\r\nb\r\n', 'a\nb\n'],
    ['\uFEFFa\n', 'a\n'],
    ['a\n', '\uFEFFa\r\n'],
    ['a', 'a\n'],
  ])('takes %j for %j unless exact', (expected, actual) =>
    expect(accepts(expected, actual, { mode })).toBe(mode !== 'exact'),
  );
});

test.each([
  ['a\nb', 'a \t\r\r\nb\n\n \n', true],
  ['a\nb', 'a\n\nb', false],
  ['a', ' a', false],
  ['a', '\na', false],
  ['a', 'A', false],
  ['', '\n\n', true],
])('lines: %j against %j is %s', (expected, actual, verdict) =>
  expect(accepts(expected, actual, { mode: 'lines' })).toBe(verdict),
);

const absolute = { absoluteTolerance: 0.001 };
test.each([
  ['a b', ' A\t\v\f\r\nB ', {}, true],
  ['a', 'A', { caseSensitive: true }, false],
  ['a b\n', 'a  b\n', { spaceSensitive: true }, false],
  ['a b\n', 'a b', { spaceSensitive: true }, false],
  ['a b\r\n', 'A b\n', { spaceSensitive: true }, true],
  ['3.1415926', '3.142', absolute, true],
  ['3.1415926', '3.14', absolute, false],
  ['1', 'nan', { absoluteTolerance: 1e300 }, false],
  ['1', 'inf', { relativeTolerance: 1e300 }, false],
  ['1e999', '1', { relativeTolerance: 0.1 }, false],
  ['nan', 'NaN', absolute, true],
  ['nan', '0', absolute, false],
  ['16', '0x10', absolute, false],
  ['0x10', '16', absolute, false],
  ['1', '1x', absolute, false],
  ['.5 5. +5 1e3', '0.5 5 5.0001 1000', absolute, true],
  ['1', '1.0', { absoluteTolerance: 0 }, true],
  ['100', '110', { relativeTolerance: 0.095 }, false],
  ['110', '100', { relativeTolerance: 0.095 }, true],
  ['0 1000', '0.001 1009', { ...absolute, relativeTolerance: 0.01 }, true],
])('tokens: %j against %j with %j is %s', (expected, actual, rules, verdict) =>
  expect(accepts(expected, actual, { mode: 'tokens', ...rules })).toBe(verdict),
);

test.each([
  ['exact', 'a\nbc\n', 'a\nbd\n', [2, 'bc', 'bd', 'The line differs']],
  ['exact', 'a', 'a\n', [1, 'a', 'a', 'The last line break is not expected']],
  ['exact', 'a\nb\n', 'a\n', [2, 'b', '', 'The output ends too soon']],
  ['lines', 'a\nb\nc', 'a\nx\ny', [2, 'b', 'x', 'The line differs']],
  ['lines', 'a', 'a\nb', [2, '', 'b', 'The output goes on past the expected end']],
  ['tokens', '1 2 3', '1\n2\n4', [3, '3', '4', 'The token differs']],
])('%s reports the first mismatch of %j and %j', (mode: any, expected, actual, report) => {
  expect(Object.values(findMismatch(expected, actual, { mode }))).toEqual(report);
});

test('a long line is shown where it differs', () => {
  const common = 'x'.repeat(100_000);
  const { expected, actual } = findMismatch(`${common}A${common}`, `${common}B${common}`, { mode: 'lines' });
  expect(expected).toMatch(/^…x{40}Ax{159}…$/);
  expect(actual).toMatch(/^…x{40}Bx{159}…$/);
});
