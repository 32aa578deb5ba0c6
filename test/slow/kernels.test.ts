/** Each kernel is a second statement of an operation's common cases, so the two are compared on the edges. */
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { KERNEL_CASES } from '../../src/engine/arena/kernels/index.js';
import { KERNELS } from '../../src/languages/hades/kernels.js';
import { BINARY, PREFIX } from '../../src/languages/hades/operators.js';
import { requireLanguage } from '../../src/languages/registry.js';
import { observable, runLoaded } from '../support/engine.js';
import { OPERATIONS } from '../support/operations.js';

const signed = (magnitudes) => magnitudes.flatMap((each) => [`${each}`, `-${each}`]);
const aroundPowers = (...exponents) => exponents.flatMap((exponent) => [2n ** exponent - 1n, 2n ** exponent]);
const INTEGERS = [
  '0',
  ...signed([
    1,
    2,
    3,
    128,
    299,
    2n ** 31n,
    2n ** 53n + 1n,
    3n ** 38n,
    3n ** 70n,
    ...aroundPowers(62n, 63n, 64n, 126n),
  ]),
];
const xs = (count) => `'${'x'.repeat(count)}'`;
const TEXTS = [
  ...['', 'a', 'b', 'ab', ' a\\tb\x0cc\x1cd\x08 ', 'a,,b', ',', '-', '-12', '007', 'é', '😀'].map(
    (each) => `'${each}'`,
  ),
  ...[2n ** 62n - 1n, 2n ** 62n, -(2n ** 62n), 10n ** 19n - 1n, 2n ** 64n + 5n].map((each) => `'${each}'`),
  ...[8, 9, 33, 255, 256, 257, 300].map(xs),
  `${xs(299)} + 'x'`,
  `${xs(257)} + ${xs(250)}`,
  `'a ' + ${xs(298)}`,
];
const LISTS = [
  '[]',
  '[1]',
  '[1, 2]',
  "[1, 'a']",
  "['a', 'b']",
  '[TRUE, 2]',
  '[[1], 2]',
  `[${xs(300)}]`,
  '[1] * 9',
];
const EDGES = [...INTEGERS, ...TEXTS, ...LISTS, 'TRUE', 'FALSE', 'nothing', '0.0', '1.0'];

/** Takes the first edge that a line names. Nothing is known of its type. */
const picker = (edges) => `func pick() => nothing {
  index: int = int(input());
  ${edges.map((edge, index) => `if (index == ${index}) { => ${edge} }`).join('\n')}
}`;

/** The steps of this show how much of a long text has been read. */
const SHOW =
  "func show(l: list) => nothing { if (type(l->0) == 'str') { if (len(l->0) > 280) { l->0->280 } } print(l) }";

function disagreements(source, rows) {
  const [defining, tried] = [0, 1].map((): any => requireLanguage('hades').load({ source }));
  expect(defining.check().stderr).toBe('');
  let finished = 0;
  const wrong = rows.flatMap((row) => {
    // Enough for any row but one that repeats something, or raises it, past all reason.
    const settings = { stdin: row.join('\n'), steps: 20_000 };
    const expected = observable(runLoaded(defining, 'interpreter', settings));
    const compiler = (tried.compiled = {
      isUsed: false,
      get tier() {
        this.isUsed = true;
        return undefined;
      },
    });
    const actual = observable(runLoaded(tried, 'arena', settings));
    if (!compiler.isUsed) finished++;
    return isDeepStrictEqual(actual, expected) ? [] : [{ row, expected, actual }];
  });
  // Repeating by a huge count is given up, and that is half the rows of some products.
  expect(finished).toBeGreaterThan(0.4 * rows.length);
  return wrong.slice(0, 2);
}

const rowsOf = (...columns) =>
  columns.reduce((rows, column) => rows.flatMap((row) => column.map((_, index) => [...row, index])), [[]]);

const program = (expression, edges = EDGES) => `${picker(edges)}\n${SHOW}
for (a: any; a in [pick()]) { for (b: any; b in [pick()]) { show([${expression}]); show([a]); show([b]) } }`;

test("every kernel is one of Hades's, and belongs to an operation that it has", () => {
  expect(Object.keys(KERNEL_CASES).sort()).toEqual([...new Set(Object.values(KERNELS).flat())].sort());
  const titles = OPERATIONS.map(({ title }) => title);
  expect(Object.keys(KERNELS).filter((key) => !titles.includes(`hades ${key}`))).toEqual([]);
});

test.each([
  ...[...BINARY.keys()].map((symbol) => `a ${symbol} b`),
  ...['div', 'pow', 'push', 'split', 'print'].map((name) => `${name}(a, b)`),
  'a->b',
  'a->b = 7',
])('%s', (expression) => {
  expect(disagreements(program(expression), rowsOf(EDGES, EDGES))).toEqual([]);
});

test.each([
  ...[...PREFIX.keys()].map((symbol) => `${symbol}a`),
  ...['int', 'str', 'len', 'pop', 'split', 'print'].map((name) => `${name}(a)`),
  ...[
    'a++',
    'a--',
    'a == a',
    'a < a',
    'a + a',
    'a + a + a',
    '(a + a->0)->0 + (a + a)->(-1)',
    'a->(-1) = a',
    '(a && TRUE) + (a == 1)',
  ],
  // What is written in place depends on constants, and on what is known of the operands.
  ...['0', '1', '-1', '-3', '9007199254740991', "'a'"].flatMap((constant) =>
    ['+', '-', '*', '%', '<', '=='].flatMap((symbol) => [
      `a ${symbol} ${constant}`,
      `${constant} ${symbol} a`,
    ]),
  ),
  ...['0', '(-1)', '(-300)', '300'].map((index) => `a->${index}`),
  ...['int(a) - len(a)', "str(a) + 'x'", 'str(a)->0', '[a]->0', '!(a == 0) ^^ !a'],
])('%s', (expression) => {
  expect(disagreements(program(expression), rowsOf(EDGES, [0]))).toEqual([]);
});

test.each(['int', 'float', 'bool', 'str', 'list', 'nothing'])('a guard for %s', (type) => {
  const source = `${picker(EDGES)}\nkept: ${type} = pick(); if (kept) { print([kept]) }`;
  expect(disagreements(source, rowsOf(EDGES))).toEqual([]);
});

test.each(['a * b % m', '(a * b + c) % m', '(a * b - c) % m', '(c + a * b) % m', '(c - a * b) % m'])(
  '%s',
  (form) => {
    const moduli = [1, 7, 2n ** 31n, 2n ** 61n - 1n, 3n ** 38n, ...aroundPowers(62n, 64n), 2n ** 63n];
    const all = [...moduli, 0, -3, -(2n ** 62n), 3n ** 70n, -(2n ** 126n)];
    const names = ['a', 'b', 'c', 'm'].map((name) => `${name}: int = pick();`).join(' ');
    expect(disagreements(`${picker(all)}\n${names} print(${form})`, rowsOf(all, all, all, moduli))).toEqual(
      [],
    );
  },
);
