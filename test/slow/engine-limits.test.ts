import { describe, expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { CASES } from '../support/cases.js';
import { kem, runHere, TIERS, usePool } from '../support/engine.js';
import { RUNAWAYS } from '../support/runaways.js';

/** A runaway meets a lower limit as surely as the default one. */
const SOONER = { step_limit: { steps: 10_000_000 }, memory_limit: { memoryBytes: 32 * MIB } };

describe.each(TIERS)('in the %s', (engine) => {
  const { run, sandbox } = usePool({ engine });
  const restarts = [];
  sandbox.on('restart', (reason) => restarts.push(reason));

  test.each(Object.entries(RUNAWAYS))(
    '%s ends, and the worker lives',
    async (_, { language, source, status }) => {
      const result = await run(language, source, SOONER[status]);
      expect(result.status).toBe(status);
      expect(restarts).toEqual([]);
    },
  );

  test('for every case, a limit equal to the count passes, and one less fails', () => {
    const counted = CASES.filter(({ expected }) => expected.status === 'ok');
    for (const { language, source, stdin, file } of counted) {
      if (file === 'deep-recursion.case') continue;
      const { steps } = runHere(language, source, engine, { stdin }).usage;
      if (steps < 2) continue;
      expect(runHere(language, source, engine, { stdin, steps }).status, file).toBe('ok');
      expect(runHere(language, source, engine, { stdin, steps: steps - 1 }).status, file).toBe('step_limit');
    }
  });

  test('garbage does not count', async () => {
    const source =
      'n: int = 0; for (i: int = 0; i < 1100; i++) { a: list = [i] * 125000; n += len(a) } print(n)';
    expect(await run('hades', source, { memoryBytes: 16 * MIB })).toMatchObject({
      status: 'ok',
      stdout: '137500000\n',
    });
  });

  test('what is held counts, from both sides, whatever ran before', async () => {
    const holding = (mebibytes) =>
      `all: list = []; for (i: int = 0; i < ${mebibytes}; i++) { push(all, [i] * 131072) }`;
    for (const before of ['1', holding(40), RUNAWAYS['endless pushing'].source]) {
      await run('hades', before, { memoryBytes: 48 * MIB });
      expect((await run('hades', holding(14), { memoryBytes: 16 * MIB })).status).toBe('ok');
      await run('hades', before, { memoryBytes: 48 * MIB });
      expect((await run('hades', holding(22), { memoryBytes: 16 * MIB })).status).toBe('memory_limit');
    }
  });

  test('frames too large for the host stack still give a verdict', async () => {
    const locals = Array.from({ length: 400 }, (_, index) => `v${index}: int = n;`).join(' ');
    const source = `print('once'); func f(n: int) => int { if (n == 0) { ${locals} => 0 } => 1 + f(n - 1) } print(f(150000))`;
    const result = await run('hades', source, { depth: 200_000, memoryBytes: 512 * MIB });
    expect(result).toMatchObject({ status: 'ok', stdout: 'once\n150000\n' });
  });

  const elseIfs = (count) =>
    Array.from({ length: count }, (_, n) => `if (x == ${n}) { print(${n}) }`).join(' else ');
  // The longest chains test the parsers and the resolver, which the tiers share.
  const long = engine === 'interpreter' ? 100_000 : 10_000;
  test.each([
    ['calc', `1${'+1'.repeat(9_999)}`, '10000.0\n'],
    ['kemlang', kem(`bhai bol 1${'+1'.repeat(5 * long - 1)}`), `${5 * long}\n`],
    ['kemlang', kem(`bhai bol ${'-'.repeat(long + 1)}1`), '-1\n'],
    ['kemlang', kem(`${'jo 0 { } nahi to '.repeat(long / 5)}{ bhai bol 7 }`), '7\n'],
    ['hades', `x: int = 1999; ${elseIfs(2000)}`, '1999\n'],
    ['hades', `x: int = 0; ${'x += '.repeat(long / 2)}0; ${'x = '.repeat(long / 2)}5; print(x)`, '5\n'],
    ['hades', `a: list = [0]; a->0 = a; print(len(a${'->0'.repeat(long)}))`, '1\n'],
    ['kimi', `(first (list ${'1 '.repeat(3 * long)}))`, '1\n'],
    ['kimi', `((lambda ${'a '.repeat(1000)}a) ${'1 '.repeat(999)}2)`, '2\n'],
  ])('a flat chain in %s is not nesting (%#)', async (language, source, stdout) => {
    expect(await run(language, source)).toMatchObject({ status: 'ok', stdout });
  });
});
