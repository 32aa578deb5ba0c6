import { describe, expect, test } from 'vitest';
import { MAX_NESTING, MIB } from '../../src/run/limits.js';
import { kem, TIERS, usePool } from '../support/engine.js';
import { RUNAWAYS } from '../support/runaways.js';

describe.each(TIERS)('in the %s', (engine) => {
  const { run } = usePool({ engine });

  describe('steps', () => {
    test('a limit equal to the count passes, and one less fails', async () => {
      const source = 'for (i: int = 0; i < 100; i++) { }';
      expect((await run('hades', source, { steps: 403 })).status).toBe('ok');
      expect((await run('hades', source, { steps: 402 })).status).toBe('step_limit');
    });

    test('the counts that the manual gives', async () => {
      expect((await run('hades', 'print(int(input()) * 2)', { stdin: '21' })).usage.steps).toBe(4);
      expect((await run('hades', 'for (i: int = 0; i < 100; i++) { }')).usage.steps).toBe(403);
    });

    test('small literals are free, until over 1,024 of their items come together', async () => {
      const table = async (rows) => (await run('hades', `[${Array(rows).fill('[1, 2, 3, 4]')}]`)).usage.steps;
      expect(await table(256)).toBe(256 / 8);
      expect(await table(512)).toBe(512 / 8 + 1024 / 8);
    });

    test('earlier output is kept, and the position is in the loop', async () => {
      const result = await run('hades', "print('hi');\nwhile (TRUE) { }", { steps: 5000 });
      expect(result).toMatchObject({
        status: 'step_limit',
        stdout: 'hi\n',
        exitCode: 1,
        usage: { steps: 5000 },
      });
      expect(result.error).toEqual({ message: 'Step limit of 5000 steps exceeded', line: 2, column: 8 });
      expect(result.stderr).toMatch(/^Step limit of 5000 steps exceeded\n/);
    });

    test.each([
      ['searching a list', (n) => `1 in [0] * ${n}`],
      ['searching a string', (n) => `'b' in 'a' * ${n}`],
      ['comparing strings', (n) => `'a' * ${n} == 'a' * ${n}`],
      ['comparing lists', (n) => `[0] * ${n} == [0] * ${n}`],
      ['joining lists', (n) => `a: list = [0] * ${n}; a + a`],
      ['printing a list', (n) => `str([0] * ${n})`],
    ])('%s: 100 times the input costs about 100 times the steps', async (_, program) => {
      const small = await run('hades', program(10_000));
      const large = await run('hades', program(1_000_000));
      expect(large.usage.steps / small.usage.steps).toBeGreaterThan(90);
      expect(large.usage.steps / small.usage.steps).toBeLessThan(110);
    });

    test.each(['x * x', 'div(x * 1, y)', 'x % y', 'str(x)', 'pow(x, 3)'])(
      '%s is charged more than linearly',
      async (work) => {
        const cost = async (bits) => {
          const setup = `x: int = pow(2, ${bits}); y: int = pow(2, ${bits / 2});`;
          return (await run('hades', setup + work)).usage.steps - (await run('hades', setup)).usage.steps;
        };
        expect((await cost(2_000_000)) / (await cost(20_000))).toBeGreaterThan(200);
      },
    );
  });

  test('time: an endless loop stops with its output', async () => {
    const result = await run('kemlang', kem('bhai bol "hi" farvu { } jya sudhi 1'), {
      steps: 1e14,
      timeMs: 100,
    });
    expect(result).toMatchObject({
      status: 'time_limit',
      stdout: 'hi\n',
      error: { message: 'Time limit of 100 ms exceeded' },
    });
    expect(result.usage.timeMs).toBeGreaterThanOrEqual(100);
  });

  describe('memory', () => {
    test.each(["s += 'x'", "s = 'x' + s"])('a million characters by %s', async (join) => {
      const result = await run(
        'hades',
        `s: str = ''; while (len(s) < 1000000) { ${join} } print(len(s), s->999999)`,
      );
      expect(result.stdout).toBe('1000000x\n');
    });

    test('neither stdin nor output counts', async () => {
      const stdin = `${'x'.repeat(99)}\n`.repeat(80_000);
      const echo = 'line: nothing; while (line = input()) { print(line) }';
      const result = await run('hades', echo, { stdin, memoryBytes: 4 * MIB, outputBytes: 16 * MIB });
      expect(result.status).toBe('ok');
      expect(result.stdout === stdin).toBe(true);
    });

    test('usage shows growth, and nothing for a short run', async () => {
      expect((await run('hades', '1')).usage.memoryBytes).toBe(0);
      expect((await run('hades', 'a: list = [0] * 2000000')).usage.memoryBytes).toBeGreaterThanOrEqual(
        16_000_000,
      );
    });
  });

  describe('output', () => {
    test('one large write and many small ones give the same prefix', async () => {
      const once = await run('hades', "print('x' * 5000)", { outputBytes: 1000 });
      const many = await run('hades', `print(${Array(5000).fill("'x'").join()})`, { outputBytes: 1000 });
      for (const result of [once, many])
        expect(result).toMatchObject({ status: 'output_limit', stdout: 'x'.repeat(1000) });
    });

    test.each([
      [11, 'ok', 'aé😀あ\n'],
      [10, 'output_limit', 'aé😀あ'],
      [9, 'output_limit', 'aé😀'],
      [6, 'output_limit', 'aé'],
      [2, 'output_limit', 'a'],
    ])('%i bytes are cut on a character boundary', async (outputBytes, status, stdout) => {
      expect(await run('hades', "print('aé😀あ')", { outputBytes })).toMatchObject({ status, stdout });
    });
  });

  describe('depth', () => {
    const recursion = (calls, ifs = 0) =>
      `func f(n: int) => int { ${'if (n > 1) {'.repeat(ifs + 1)} => 1 + f(n - 1) ${'}'.repeat(ifs + 1)} => 1 } print(f(${calls}))`;

    test.each([
      [1, 0],
      [100, 0],
      [200_000, 0],
      [200_000, 10],
    ])('exactly %i calls fit, inside %i more ifs', async (depth, ifs) => {
      expect((await run('hades', recursion(depth, ifs), { depth })).stdout).toBe(`${depth}\n`);
      expect((await run('hades', recursion(depth + 1, ifs), { depth })).status).toBe('depth_limit');
    });

    test('a trace names the active functions, and is cut', async () => {
      const source = 'func inner() => int { => 1 / 0 }\nfunc outer() => int { => inner() }\nouter()';
      expect((await run('hades', source)).error.trace).toEqual([
        { name: 'inner', line: 1, column: 28 },
        { name: 'outer', line: 2, column: 26 },
        { name: '<program>', line: 3, column: 1 },
      ]);
      expect((await run('hades', RUNAWAYS['endless recursion'].source)).error.trace).toHaveLength(20);
      expect((await run('hades', '1 / 0')).error).not.toHaveProperty('trace');
    });
  });

  describe('nesting', () => {
    const nest = (open, inner, close) => (depth) => open.repeat(depth) + inner + close.repeat(depth);
    test.each([
      ['calc', nest('(', '1', ')')],
      ['calc', nest('[', '1', ']')],
      ['kemlang', (depth) => kem(`bhai bol ${nest('1 + -(', '1', ')')(depth)}`)],
      ['kemlang', (depth) => kem(nest('jo 1 { aa x che 1 ', '', '}')(depth))],
      ['kimi', nest('(+ 1 ', '1', ')')],
      ['kimi', nest('(lambda x ', 'x', ')')],
      ['hades', nest('1 || 1 && 1 == 1 < 1 + 1 * (', '1', ')')],
      ['hades', nest('func f() => nothing {', '', '}')],
      ['hades', nest('do {', '', '} while (0)')],
    ])('%s takes the most, and names the limit past it (%#)', async (language, program) => {
      expect((await run(language, program(MAX_NESTING))).status).toBe('ok');
      for (const depth of [MAX_NESTING + 1, 30_000]) {
        const { status, error } = await run(language, program(depth));
        expect([status, error.message]).toEqual([
          'syntax_error',
          'Nesting too deep: brackets and blocks nest at most 1000 deep',
        ]);
      }
    });

    test('a chain of increments counts as nesting', async () => {
      expect((await run('hades', `a${'->0++'.repeat(MAX_NESTING)}`)).status).toBe('runtime_error');
      expect((await run('hades', `a${'->0++'.repeat(MAX_NESTING + 1)}`)).error.message).toContain(
        'Nesting too deep',
      );
    });
  });
});
