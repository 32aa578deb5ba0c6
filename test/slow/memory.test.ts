/** A memory verdict depends on the program alone: not on its tier, nor on what its worker ran before. */
import { describe, expect, test } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { MIB, withDefaults } from '../../src/run/limits.js';
import { runInArena, TIERS, usePool } from '../support/engine.js';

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

describe('the least memory with which the arena finishes is enough for the other tiers', () => {
  const pools = ['interpreter', 'compiler'].map((engine) => usePool({ engine }));
  const kept = (count, value, before = 'nothing') =>
    `all: list = ['x']; ${before}; ${repeat(count, `push(all, ${value})`)}`;
  const stdin = `${'a-word-of-some-length word 1 '.repeat(12)}\n`.repeat(12_000);

  test.each([
    ['small integers', kept(1_200_000, 'i')],
    ['integers past 2^31', kept(400_000, '4000000000 + i')],
    ['integers past 2^53', kept(400_000, '100000000000000000 + i')],
    ['integers past 2^64', kept(300_000, '100000000000000000 * (i + 200)')],
    ['copies of a large integer, once boxed', "all: list = [4000000000] * 500000; all->0 = 'x';"],
    ['copies of a long literal', kept(50_000, `[${Array(9).fill(4000000000)}, 'x']`)],
    ['empty lists', kept(200_000, '[]')],
    ['pairs', kept(200_000, '[i, i]')],
    ['pairs that have grown', `${kept(50_000, '[i, i]')} ${repeat(50_000, 'push(all->(i + 1), i)')}`],
    [
      'lists that shrank and grew again',
      `${kept(5000, '[0] * 99')} ${repeat(5000, `l: list = all->(i + 1); ${repeat(70, 'pop(l)', 'j')} ${repeat(70, 'push(l, j)', 'j')}`)}`,
    ],
    ['numerals', kept(200_000, 'str(i * 1000000000007)')],
    ['short texts', kept(100_000, "'some text to start ' + str(i)")],
    [
      'versions of a short text',
      kept(100_000, "s += 'x'", "s: str = ''").replace('push(', "if (len(s) > 250) { s = '' } push("),
    ],
    ['versions of a long text', kept(80_000, "s += 'x'", "s: str = ''")],
    ['branches of a long text', kept(30_000, "s + 'x'", "s: str = 'x' * 300; s += 'x' * 239")],
    [
      'long texts that were read',
      kept(5000, "t = s + 'x'", "s: str = 'x' * 2000; t: str = s").replace('push(', 't->0; push('),
    ],
    ['lines', kept(12_000, 'input()')],
    ['words', kept(12_000, 'split(input())')],
  ])('%s', async (_, program) => {
    // The loop gives every tier time to look at its heap.
    const source = `${program}\n${repeat(50_000, '')}`;
    const finishes = (memoryBytes) => runInArena(source, { stdin, memoryBytes }).finished;
    let [tooLittle, enough] = [MIB, 128 * MIB];
    expect([tooLittle, enough].map(finishes)).toEqual([false, true]);
    while (enough > 1.02 * tooLittle) {
      const middle = Math.round(Math.sqrt(tooLittle * enough));
      if (finishes(middle)) enough = middle;
      else tooLittle = middle;
    }
    for (const { run } of pools)
      expect((await run('hades', source, { stdin, memoryBytes: enough })).status).toBe('ok');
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
