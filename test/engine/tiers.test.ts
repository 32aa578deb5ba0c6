import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { keeper } from '../../src/engine/arena/keeper.js';
import { js } from '../../src/engine/compiler/code.js';
import { generate } from '../../src/engine/compiler/compile.js';
import { Resolver } from '../../src/engine/resolver/resolver.js';
import { requireLanguage } from '../../src/languages/registry.js';
import { observable, runHere } from '../support/engine.js';
import { GENERATED_LANGUAGES, generateProgram } from '../support/generators.js';
import { rounds } from '../support/rounds.js';

/** Raise it for a longer hunt: PROGRAMS=50000 npx vitest run tiers. */
const PROGRAMS = Number(process.env.PROGRAMS ?? rounds(80, 1000));
const STDIN = '5\n2.5\nword\n-3\n';

describe.each(GENERATED_LANGUAGES)('generated %s programs', (language) => {
  test(
    'give the same result in every mode, also when a limit cuts them short',
    { timeout: PROGRAMS * 1000 },
    () => {
      const statuses = new Set();
      for (let seed = 0; seed < PROGRAMS; seed++) {
        const source = generateProgram(language, seed);
        const compare = (limits) => {
          const run = (mode) =>
            observable(runHere(language, source, mode, { stdin: STDIN, depth: 40, ...limits }));
          const interpreted = run('interpreter');
          expect(run('compiler'), `seed ${seed}:\n${source}`).toEqual(interpreted);
          expect(run('arena'), `seed ${seed}:\n${source}`).toEqual(interpreted);
          expect(run('auto'), `seed ${seed}:\n${source}`).toEqual(interpreted);
          statuses.add(interpreted.status);
          return interpreted;
        };
        const { steps } = compare({ steps: 20_000 });
        compare({ steps: Math.ceil((steps * (1 + (seed % 7))) / 8) || 1 });
      }
      expect([...statuses]).toEqual(expect.arrayContaining(['ok', 'runtime_error', 'step_limit']));
      expect([...statuses]).not.toContain('syntax_error');
    },
  );

  test('compile to the same code whatever their names and strings are', () => {
    const codeOf = (source) => {
      const definition = (requireLanguage(language) as any).frontEnd;
      const main = new Resolver(definition, source, false).program(source, definition.parse(source, false));
      return generate(main).code.toString();
    };
    const prefix = fc.oneof(
      fc.constantFrom('__proto__', 'constructor', 'eval', 'm', 'v', 'k'),
      fc.stringMatching(/^[A-Z_]\w{0,20}$/),
    );
    const hostile = fc.constantFrom('`);process.exit(1);(`', '${m}', '*/', '\u2028', 'y'.repeat(5000));
    const texts = fc.array(fc.oneof(hostile, fc.string({ unit: 'binary' })), { minLength: 1 });
    const property = fc.property(fc.nat(), prefix, texts, (seed, start, strings) => {
      let next = 0;
      const retext = () => strings[next++ % strings.length].replace(/["'\\\r\n]/g, '');
      const respelt = generateProgram(language, seed, { rename: (name) => `${start}_${name}`, retext });
      expect(codeOf(respelt)).toBe(codeOf(generateProgram(language, seed)));
    });
    fc.assert(property, { seed: 1, numRuns: rounds(30, 150) });
  });
});

describe('what the compiler takes apart', () => {
  const BIG = 'a: int = 4000000007; m: int = pow(2, 61) - 1; func id(x: int) => int { => x }';
  test.each([
    ['a product that is also kept', 'hades', `${BIG} p: int = 0; print((p = a * a) % 7, ' ', p)`],
    ['a product that is added in place', 'hades', `${BIG} l: list = [1]; print((l->0 += a * a) % m, l)`],
    ['a product whose factor then changes', 'hades', `${BIG} print((a * a + id(a = 5)) % m)`],
    ['a product beside a string', 'hades', `${BIG} print((a * a + 'x') % m)`],
    ['a product beside a float', 'hades', `${BIG} print((a * a + 0.5) % m, ' ', a * a % 2.5)`],
    ['a product modulo zero', 'hades', `${BIG} print(a * a % id(0))`],
    [
      'a function that is called too early',
      'hades',
      'func f() => int { => g() } f(); func g() => int { => 1 }',
    ],
    [
      'a function that is replaced',
      'hades',
      'func f(n: int) => int { if (n == 0) { => 0 } f = g; => f(n - 1) } func g(n: int) => int { => 9 } print(f(3))',
    ],
    ['a recursion that fails', 'hades', 'func f(n: int) => int { => 1 + f(n - 1) * div(1, n) + f(0) }\nf(3)'],
    [
      'functions of each pass',
      'hades',
      'l: list = []; for (i: int; i in [1, 2]) { func f(n: int) => int { if (n == 0) { => i } => f(n - 1) } push(l, f) } for (g: any; g in l) { print(g(3)) }',
    ],
    [
      'a function that leaves its block',
      'kimi',
      '(do (define g (do (define f (lambda n (if (= n 0) 0 (+ 1 (f (- n 1)))))) f)) (+ 1 (g 5)))',
    ],
  ])('agrees with the interpreter on %s', (_, language, source) => {
    const interpreted = observable(runHere(language, source, 'interpreter'));
    expect(interpreted.status).not.toBe('syntax_error');
    for (const mode of ['compiler', 'arena'])
      expect(observable(runHere(language, source, mode))).toEqual(interpreted);
  });
});

test('only integers and other code go into code', () => {
  expect(js`${1} + ${js`a`}`.toString()).toBe('1 + a');
  expect(() => js`${0.5}`).toThrow();
  expect(() => js`${'text' as any}`).toThrow();
});

describe('when code is generated', () => {
  const LONG = "print('once'); n: int = 0; while (n < 100000) { n++ } print(n, input())";
  const EXPECTED = { status: 'ok', stdout: 'once\n1000005\n' };

  function watchCompiler(construct = Reflect.construct) {
    const spy = vi.fn(construct);
    vi.stubGlobal('Function', new Proxy(Function, { construct: (target, args) => spy(target, args) }));
    return spy;
  }
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  });

  test.each([
    ['interpreter', LONG, 0, 0],
    ['auto', 'print(1)', 0, 0],
    ['auto', LONG, 0, 1],
    ['auto', `${LONG}; while (n > 0) { x: float = n-- / 2 }`, 1, 0],
    ['arena', 'print(1)', 0, 1],
    ['compiler', 'print(1)', 1, 0],
  ])('%s mode, %#', (mode, source, times, timesForArena) => {
    const compiler = watchCompiler();
    const arenaCompiler = vi.spyOn(keeper, 'newModule');
    expect(runHere('hades', source, mode).status).toBe('ok');
    expect(compiler).toHaveBeenCalledTimes(times);
    expect(arenaCompiler).toHaveBeenCalledTimes(timesForArena);
  });

  test('starting again repeats neither output nor steps, and rereads input', () => {
    const restarted = runHere('hades', LONG, 'auto', { stdin: STDIN });
    expect(restarted).toMatchObject(EXPECTED);
    expect(observable(restarted)).toEqual(
      observable(runHere('hades', LONG, 'interpreter', { stdin: STDIN })),
    );
  });

  test.each([new EvalError('forbidden'), new RangeError('Maximum call stack size exceeded')])(
    'the interpreter takes over after %s',
    (error) => {
      const compiler = watchCompiler(() => {
        throw error;
      });
      expect(runHere('hades', LONG, 'compiler', { stdin: STDIN })).toMatchObject(EXPECTED);
      expect(compiler).toHaveBeenCalledOnce();
    },
  );
});
