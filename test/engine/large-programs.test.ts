import { describe, expect, test } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { observable, runHere, usePool } from '../support/engine.js';

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index));
const inspect = (source): any => requireLanguage('hades').inspect(source, 'code');

const LOOP = 'total: int = 0; for (i: int = 0; i < 1000; i++) { total += i % 7 } print(total)';

describe('a loop beside much other code', () => {
  test.each([
    ['a literal of constants', `a: list = [${times(31_000, (index) => index)}];`],
    ['a literal of strings', `a: list = [${times(3000, (index) => `'${index}'`)}];`],
    ['statements', `a: list = []; ${times(4000, (index) => `push(a, ${index} * 2);`).join(' ')}`],
  ])('is compiled as a small function of its own, with its shortcuts: %s', (_, other) => {
    const { text } = inspect(other + LOOP);
    const loop = text.slice(text.lastIndexOf('(function (d'), text.indexOf('return [undefined'));
    expect(loop).toContain('% (7 | 0)');
    expect(loop.length).toBeLessThan(3000);
    expect(runHere('hades', other + LOOP, 'compiler').stdout).toBe('2997\n');
  });

  test('shares its variables with closures, and can return or fail', () => {
    const source = (ending) => `func main() => float {
      x: float = 0.5; shared: int = 0; func bump() => nothing { shared++ }
      ${'x += 1; '.repeat(200)}
      for (i: int = 0; i < 5; i++) { bump(); x *= 2 }
      print(x, ' ', i, ' ', shared);
      while (TRUE) { shared++; if (shared > 9) { ${ending} } }
    } print(main())`;
    expect(runHere('hades', source('=> x + shared'), 'compiler').stdout).toBe('6416 5 5\n6426\n');
    for (const ending of ['=> x', 'x / 0', 'break']) {
      const [compiled, interpreted] = ['compiler', 'interpreter'].map((mode) =>
        observable(runHere('hades', source(ending), mode)),
      );
      expect(compiled).toEqual(interpreted);
    }
  });
});

describe('compiling is linear', () => {
  const nested = (depth, opening) =>
    `x: int = 1; ${opening.repeat(depth)} ${'x = x + 1; '.repeat(1000)} ${'}'.repeat(depth)} print(x)`;
  const { run } = usePool({ engine: 'compiler' });

  test('deep blocks do not become deep scopes, through which V8 would search for every name', async () => {
    expect(inspect(nested(100, 'if (x) { z: int = 1; ')).text.match(/\blet v/g).length).toBeLessThan(20);
    expect((await run('hades', nested(990, 'if (x) { z: int = 1; '))).stdout).toBe('1001\n');
  });

  test('a program that needs deep scopes is left to the interpreter', async () => {
    const source = nested(200, 'if (x) { z: int = 1; func f() => int { => z } ');
    expect(inspect(source).stderr).toBe(
      'This program is only ever interpreted: its names pass through too many scopes\n',
    );
    expect((await run('hades', source)).stdout).toBe('1001\n');
  });
});
