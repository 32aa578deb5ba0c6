/** A memory verdict depends on the program alone: not on its tier, nor on what its worker ran before. */
import { describe, expect, test } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { MIB, withDefaults } from '../../src/run/limits.js';
import { TIERS, usePool } from '../support/engine.js';

const repeat = (count, body, counter = 'i') =>
  `for (${counter}: int = 0; ${counter} < ${count}; ${counter}++) { ${body} }`;
const nest = (depth) => (depth === 0 ? '[]' : `[${Array(7).fill(nest(depth - 1))}]`);
const rows = (count, width, join) =>
  `all: list = []; ${repeat(count, `s: str = ''; ${repeat(width, join, 'j')} push(all, s)`)}`;
const recursion = (locals, calls) =>
  `func f(n: int) => int { ${Array.from({ length: locals }, (_, index) => `v${index}: int = n;`).join(' ')}
   if (n == 0) { => 0 } => 1 + f(n - 1) } f(${calls})`;

describe.each(TIERS)('under 8 MiB in the %s', (engine) => {
  const pool = usePool({ engine });
  const statusOf = async (source, limits = {}) =>
    (await pool.run('hades', source, { memoryBytes: 8 * MIB, ...limits })).status;

  test.each([
    ['nested literals', `all: list = []; ${repeat(290, `push(all, ${nest(4)})`)}`],
    [
      'copies of a constant literal',
      `all: list = []; ${repeat(3000, `push(all, [${Array(1000).fill(1)}])`)}`,
    ],
    ['two-byte characters', "s: str = 'あ' * 6000000"],
    ['a string that one character widens', "s: str = 'x' * 2000000; s = s + s + s + 'あ'; s->0"],
    ['large frames', recursion(400, 6000)],
    [
      'a list that is not used again',
      `a: list = [0] * 700000; ${repeat(2_000_000, 'b: list = [0] * div(i, 1999999) * 700000')}`,
    ],
  ])('%s count', async (_, source) => {
    expect(await statusOf(source)).toBe('memory_limit');
  });

  test.each([
    ['one-byte characters', "s: str = 'é' * 6000000"],
    ['short lists built by pushing', `all: list = []; ${repeat(70_000, 'push(all, []); push(all->i, i)')}`],
    ['ordinary frames', recursion(120, 20_000)],
    ['short rows built by appending', rows(3000, 200, "s += '#'")],
    ['short rows built by prepending', rows(3000, 200, "s = '#' + s")],
    ['long rows built by appending', rows(1500, 500, "s += '#'")],
    ['long rows built by prepending', rows(1500, 500, "s = '#' + s")],
    ['lists whose scopes do not overlap', 'if (TRUE) { a: list = [0] * 700000 } b: list = [0] * 700000'],
  ])('%s fit', async (_, source) => {
    expect(await statusOf(source)).toBe('ok');
  });

  test('output does not count, whatever its characters', async () => {
    expect(await statusOf(repeat(150_000, "print('→', 'x' * 98)"), { outputBytes: 16 * MIB })).toBe('ok');
  });

  test('a list of large numbers stays unboxed after lists of other things', async () => {
    const numbers = `a: list = [0] * 400000; ${repeat(400_000, 'a->i = 4000000000 + i; a->(i - 1)')}
      b: list = [0] * 0; ${repeat(100_000, 'push(b, a->i)')} a < b; 1 in a; ${repeat(50_000, '')}`;
    const others = repeat(
      20_000,
      "a: list = ['x'] * 3; a->(i % 2 - 1) = a->(i % 2 - 1); b: list = [i * 4000000000] * 3; b->(i % 2 - 1) = b->(i % 2 - 1); a == b; push(a * 0, 'x')",
    );
    const strings = repeat(20_000, "a: list = ['x'] * 3");
    for (const source of [strings, numbers, others, numbers]) expect(await statusOf(source)).toBe('ok');
  });

  test('what earlier programs left behind does not count', async () => {
    for (let program = 0; program < 6; program++)
      await statusOf(`x: int = ${program}; ${'x = x * 2 % 7; '.repeat(300)}`);
    expect(
      await statusOf(
        `all: list = []; ${repeat(62, 'push(all, [i] * 16384)')} ${repeat(20_000, '[i] * 100')}`,
      ),
    ).toBe('ok');
  });
});

describe('with a baseline that is out of date', () => {
  /** The heap holds `others` all along, and `own` from the program's first poll until it has stopped. */
  function runWith({ others, own }) {
    const seen = { output: '' };
    let readings = 0;
    const heap = {
      baselineBytes: 0,
      // A refusal takes three readings, and the fourth is of what is left.
      usedBytes: () => (others + (++readings === 4 ? 0 : own)) * MIB,
      collect() {},
    };
    const terminal = { read: () => null, write: (text) => (seen.output += text) };
    const host = { heap, terminal, pulse() {}, waitedMs: () => 0 };
    const program = requireLanguage('hades').load({ source: `print('once'); ${repeat(50_000, '')}` });
    const { status } = program.run({
      stdin: '',
      limits: withDefaults({ memoryBytes: 16 * MIB }),
      host,
      mode: 'interpreter',
    });
    return [status, seen.output];
  }

  test('a program that fits is run again, unseen', () => {
    expect(runWith({ others: 40, own: 15.9 })).toEqual(['ok', 'once\n']);
  });

  test('one that does not fit is refused', () => {
    expect(runWith({ others: 40, own: 16.1 })).toEqual(['memory_limit', 'once\n']);
  });
});
