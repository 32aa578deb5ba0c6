/** Only compiled code has tables, so the interpreter says what each use of one must give. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { observable, runHere, usePool } from '../support/engine.js';
import { rounds } from '../support/rounds.js';

const ITEMS = [
  '0',
  '-1',
  '2147483647',
  '-2147483648',
  '2147483648',
  'TRUE',
  'FALSE',
  '0.5',
  "'x'",
  'nothing',
];
const PLACES = ['0', '511', '(-1)', '(-512)', 'i', '512', '(-513)', 'TRUE'];

/** `@` is a name of the list, `#` an item and `?` a place in it. */
const USES = [
  'print(@->?)',
  'print(@->? = #)',
  '@->? += 1',
  '@->?++',
  'print(len(@), type(@), !@)',
  'push(@, #)',
  'print(pop(@))',
  'print(# in @, @ in rows)',
  'print(@ == other, @ < other, rows == [other])',
  'print(len(@ + other), len(@ * 2), len([@] * 600))',
  'print(@)',
  'print(rows, str(@))',
  'n: int = 0; for (item: any; item in @) { n += item == # } print(n)',
  'print(same(@)->?)',
  'f: nothing; f = push; f(@, #)',
  'push(rows, @); print(len(pop(rows)))',
  'while (len(@) > 0) { pop(@) } push(@, #)',
  'n: int = @',
  'n: int = rows',
  'print(@ - 1)',
  'f: nothing; f = @; f()',
];

test('a table does what an array does, through any of its names', () => {
  const item = fc.constantFrom(...ITEMS);
  const use = fc
    .tuple(
      fc.constantFrom(...USES),
      fc.constantFrom('a', 'alias', '(rows->0)'),
      item,
      fc.constantFrom(...PLACES),
    )
    .map(([text, name, value, place]) =>
      text.replaceAll('@', name).replaceAll('#', value).replaceAll('?', place),
    );
  const property = fc.property(item, fc.array(use, { minLength: 1, maxLength: 5 }), (first, uses) => {
    const source = `func same(list_: list) => list { => list_ }
      a: list = [${first}] * 512; other: list = [${first}] * 512; alias: list = a; rows: list = [a]; i: int = 7;
      ${uses.join(';\n')};
      print(a->0, a->i, a->(len(a) - 1), ' ', a == alias, a == rows->0, a == other)`;
    const interpreted = observable(runHere('hades', source, 'interpreter'));
    expect(interpreted.status, source).not.toBe('syntax_error');
    expect(observable(runHere('hades', source, 'compiler')), source).toEqual(interpreted);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(300, 10_000) });
});

const { run } = usePool({ engine: 'compiler' });

test('a table counts toward the memory limit as its array would', async () => {
  const source = (items) => `a: list = [TRUE] * 500000; b: list = [0.5] * ${items}; print(a->0)`;
  expect((await run('hades', source(450_000), { memoryBytes: 8 * MIB })).status).toBe('ok');
  expect((await run('hades', source(800_000), { memoryBytes: 8 * MIB })).status).toBe('memory_limit');
});

test('tables that are garbage do not count, and output is not repeated', async () => {
  const source = `print('once'); for (i: int = 0; i < 100; i++) { a: list = [i] * 5000 }
    b: list = [0.5] * 900000; print(len(b))`;
  expect(await run('hades', source, { memoryBytes: 8 * MIB })).toMatchObject({
    status: 'ok',
    stdout: 'once\n900000\n',
  });
});
