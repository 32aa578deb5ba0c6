import { afterEach, describe, expect, test, vi } from 'vitest';
import { keeper } from '../../src/engine/arena/keeper.js';
import { requireLanguage, yieldMemory } from '../../src/languages/registry.js';
import { MIB, withDefaults } from '../../src/run/limits.js';
import { generateContestProgram } from '../support/contest-generators.js';
import { AMPLE_TIME, kem, observable, runHere, runInArena, runLoaded } from '../support/engine.js';
import { rounds } from '../support/rounds.js';

const repeat = (count, body) => `for (i: int = 0; i < ${count}; i++) { ${body} }`;
const many = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');
const heap = { usedBytes: () => 0, collect() {}, baselineBytes: 0 };

const currentArena = () => keeper.lend((arena) => arena);

function wellUsedArena() {
  runHere('hades', '[0] * 2000000', 'arena');
  return currentArena();
}

/** Holds the run to the interpreter's result, and tells whether the arena finished it. */
function agreed(source, settings = {}) {
  const { result, finished } = runInArena(source, settings);
  expect(result, source).toEqual(observable(runHere('hades', source, 'interpreter', settings)));
  return { status: result.status, steps: result.steps, finished };
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Raise it for a longer hunt: PROGRAMS=5000 npx vitest run arena. */
const PROGRAMS = Number(process.env.PROGRAMS ?? rounds(25, 600));

test(
  'generated contest programs agree, also when a limit cuts them short',
  { timeout: PROGRAMS * 5000 },
  () => {
    const runs = Array.from({ length: PROGRAMS }, (_, seed) => {
      const { source, stdin } = generateContestProgram(seed);
      const run = agreed(source, { stdin });
      const cuts = [
        { steps: Math.ceil((run.steps * (1 + (seed % 7))) / 8) },
        { outputBytes: 1 + (seed % 900) },
        { depth: 3 },
      ];
      agreed(source, { stdin, ...cuts[seed % cuts.length] });
      return run;
    });
    const long = runs.filter(({ status, finished, steps }) => status === 'ok' && finished && steps > 70_000);
    expect(long.length).toBeGreaterThan(PROGRAMS / 3);
  },
);

describe('the arena finishes', () => {
  // Twenty thousand requests to the host are more than such a run is allowed.
  test.each([
    ['integers of 63 bits', 'n = div(n * 3 % 4611686018427387903 - i, 2) + pow(2, i % 62) - +(-i)'],
    ['remainders of large products', 'n = (n * 911382323 + i) % big; n = (i - n * n) % big; n = n * n % big'],
    [
      'integers of 127 bits',
      'n = (n * 6364136223846793005 + i) % 18446744073709551616; div(n, 7) + n % 9 - n < big * i',
    ],
    ['booleans as numbers', 'n += i > 5; n -= (i < 9) * 2'],
    ['short texts', "'b' in 'abc'; '-' * (i % 9) + 2 * s"],
    ['indexes from either end', "l->(-1) = l->(i % 4 - 2); 'abc'->(-1 - i % 3); len(l) + len(s)"],
    ['growing and making lists', 'push(l, i); push(l, pop(l)); [i] * 3 + 2 * [n]'],
    ['searching and comparing lists', "i in [1, 2]; 'a' in ['b']; [i, 'a'] < [i, 'b']; l == [1]; l >= l"],
    ['truth', "!l && s || nothing ^^ i; if (s) { n == nothing; TRUE != (i > 5); s <= 'b' }"],
    ['long texts', "s += str(i) + ' '; s->(-1); s->(div(i, 1000)); if (s != '') { str(s) }"],
    ['reading', "int(split(input())->1); split('a,b', ',')"],
    ['printing', "print(i, ' ', -big, 'x'); print()"],
  ])('%s without its host', (_, body) => {
    const source = `n: int = 1; big: int = pow(2, 61) - 1; l: list = [1, 2]; s: str = 'a'; ${repeat(20_000, body)} print(n)`;
    expect(agreed(source, { stdin: '1 22\n'.repeat(20_000) })).toMatchObject({
      status: 'ok',
      finished: true,
    });
  });

  test.each([
    ['a float at the end', `n: int = 0; ${repeat(1000, 'n += i')} x: float = n / 7; print(x, [x])`],
    ['a text that grows after it was read', "s: str = 'z' * 300 + 'y' * 200; s->0; s += 'c' * 255; s->0"],
    [
      'a table of 31,000 constants',
      `l: list = [${many(31_000, (index) => `${index - 9},`)} 1]; print(l->0, l->(-2), len(l))`,
    ],
    [
      'each copy of a table of all kinds',
      repeat(
        3,
        `l: list = [-1, 4000000000, ${2n ** 70n}, ${2n ** 200n}, 'ab', 'é', 0.5, TRUE, nothing]; print(l); l->0 = i; push(l, i); print(1, 2, 3, 4, 5, 6, 7, 'x')`,
      ),
    ],
    ['a huge integer', 'n: int = pow(10, 40); print(n, div(n, pow(10, 39)) + 1, [n]->0 > 5)'],
    ['wide characters', "s: str = 'añ😀'; print(s->0 == 'a', s->2, len(s), split(s + ' b'))"],
    [
      'lists that share and circle',
      'a: list = [1]; b: list = [a, a] * TRUE; push(a, b); print(b); print(a == b->0)',
    ],
    [
      'a text that the host has read',
      "s: str = 'x' * 300; s = s + s; print(s); s->5; t: str = 'y' + s; t->5; t->5",
    ],
    [
      'functions inside a main',
      `func main() => nothing { n: int = 1; func f() => int { => n++ } f(); print(n) } main(); main()`,
    ],
    [
      'a name that may be unbound',
      'func f() => int { => late } if (len([])) { f() } late: int = 4; print(f())',
    ],
    [
      'a name that shadows late',
      `n: int = 1; ${repeat(3, 'print(n); if (i) { n = 5 } n: int = 7; print(n)')}`,
    ],
  ])('%s', (_, source) => {
    expect(agreed(source)).toMatchObject({ status: 'ok', finished: true });
  });

  const NESTED =
    'func f(n: int, l: list) => int { if (n == 0) { => FAULT } => 1 + f(n - 1, l) }\nprint(1);\nf(30, [1])';
  test.each([
    ['l->1', 'runtime_error'],
    ['l->5 = 1', 'runtime_error'],
    ["f('x', l)", 'runtime_error'],
    ['l', 'runtime_error'],
    ['unknown', 'runtime_error'],
    ['div(1, n)', 'runtime_error'],
    ['f(1, l)', 'depth_limit'],
    ['len(l * 90000)', 'step_limit'],
    ["print('x' * 99)", 'output_limit'],
  ])('an error in %s, with its trace', (fault, status) => {
    const limits = { depth: 500, steps: 10_000, outputBytes: 50 };
    expect(agreed(NESTED.replace('FAULT', fault), limits)).toMatchObject({ status, finished: true });
  });

  test('at every step limit', () => {
    const source = `l: list = split(input()); s: str = 'x' * 200; print('7' in l); s += s; print(s->0, l < l + ['1']); [0] * 20`;
    const stdin = '1 2 3 4 5 6 7 8 9 '.repeat(20);
    const { steps } = agreed(source, { stdin });
    for (let limit = 1; limit <= steps; limit++)
      expect(agreed(source, { stdin, steps: limit }).finished).toBe(true);
  });

  test('output that fills its buffer many times, up to any limit', () => {
    for (const outputBytes of [65_535, 65_536, 65_537, 200_000, MIB])
      expect(agreed(repeat(30_000, "print(i, ' ', i * i); print()"), { outputBytes }).finished).toBe(true);
  });

  test.each(['', '\n', 'a', 'a\n\n', 'a\r\nb', '\uFEFFa\n', '\0\x1c \x7f'])('the input %j', (stdin) => {
    const source = repeat(
      4,
      'for (line: any; line in [input()]) { print([line]); if (line) { print(split(line)) } }',
    );
    expect(agreed(source, { stdin })).toMatchObject({ status: 'ok', finished: true });
  });
});

describe('the arena leaves to another tier', () => {
  test.each([
    ['floats in a loop', `x: float = 0.5; ${repeat(10, 'x = x * 2')} print(x)`],
    ['many huge integers', `n: int = pow(2, 200); print(1); ${repeat(20_000, 'n++')} print(n)`],
    ['fewer, if they are long', `n: int = pow(2, 90000); ${repeat(500, 'n++')}`],
    ['a function as a value', 'func f() => int { => 1 } print([f])'],
    ['a call of who knows what', 'func f() => int { => 1 } for (g: any; g in [f]) { print(g()) }'],
    [
      'a closure of a recursive function',
      'func f(n: int) => int { func g() => int { => n } if (n) { f(n - 1) } => g() } print(f(2))',
    ],
    ['a change that only the host could make', 'l: list = [1, 2]; l->TRUE = 5; print(l)'],
    ['a large product under a negative modulus', 'n: int = pow(2, 61); print(n * n % -7)'],
    ['input that is not ASCII', 'print(1); print(len(input()))'],
    ['a list that would fill it', 'print(len([0] * 17000000))'],
    ['a count that would overflow', '[1, 2] * 4611686018427387903'],
    ['many loops among many variables', many(60, (index) => `v${index}: int = 0; while (v${index}) { }`)],
    [
      'many branches among many variables',
      many(250, (index) => `v${index}: int = 0; if (v${index}) { v0++ }`),
    ],
    ['a large program', `n: int = 0; ${'n += 1; '.repeat(2000)}`],
  ])('%s', (_, source) => {
    expect(agreed(source, { stdin: 'é', memoryBytes: 256 * MIB }).finished).toBe(false);
  });

  // Each would take over 8 MiB on the heap if it were all kept, though less than that in the arena.
  test.each([
    ['pairs', `l: list = []; ${repeat(130_000, 'push(l, [i, i])')}`],
    ['boxed integers', `l: list = ['x'] * 300000; ${repeat(300_000, 'l->i = 100000000000000000 + i')}`],
    [
      'words',
      `l: list = []; s: str = 'abcdefghijklmn '; ${repeat(4, 's += s')} ${repeat(15_000, 'push(l, split(s))')}`,
    ],
    ['numerals', `l: list = [0] * 230000; ${repeat(230_000, 'l->i = str(i * 1000003)')}`],
    ['versions of a text', `l: list = []; s: str = ''; ${repeat(100_000, "s += 'x'; push(l, s)")}`],
  ])('the verdict on many %s', (_, source) => {
    expect(runInArena(source, { memoryBytes: 8 * MIB }).finished).toBe(false);
    expect(runInArena(source, { memoryBytes: 64 * MIB }).finished).toBe(true);
  });

  test('the verdict on large frames', () => {
    const locals = many(200, (index) => `v${index}: int = n;`);
    const source = `func f(n: int) => int { ${locals} if (n == 0) { ${repeat(20_000, '')} => 0 } => 1 + f(n - 1) } f(150)`;
    expect([MIB / 16, 8 * MIB].map((memoryBytes) => runInArena(source, { memoryBytes }).finished)).toEqual([
      false,
      true,
    ]);
  });

  test('a recursion that outgrows the stack of its thread', () => {
    const source = 'func f(n: int) => int { if (n == 0) { => 0 } => 1 + f(n - 1) } print(f(190000))';
    expect(agreed(source, { depth: 200_000 })).toMatchObject({ status: 'ok', finished: false });
  });

  test('a short attempt, but not the long run that follows it', () => {
    const newModule = vi.spyOn(keeper, 'newModule');
    const program = requireLanguage('hades').load({ source: repeat(50_000, '') });
    const options = {
      stdin: '',
      limits: withDefaults({}),
      host: { heap, pulse() {}, waitedMs: () => 0 },
      mode: 'auto',
    };
    const modulesAfter = (budget) => [
      program.run({ ...options, budget }).status,
      newModule.mock.calls.length,
    ];
    expect([1_000_000, Infinity].map(modulesAfter)).toEqual([
      ['ok', 0],
      ['ok', 1],
    ]);
  });

  test('everything, where there is no WebAssembly or no room for an arena', () => {
    vi.spyOn(keeper, 'lend').mockReturnValueOnce(undefined);
    expect(agreed('print(1)').finished).toBe(false);
    vi.stubGlobal('WebAssembly', undefined);
    expect(agreed('print(1)').finished).toBe(false);
  });

  test('with a new clock, and without asking a terminal twice or showing anything again', () => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const [pieces, shown] = [['a\n', 'b\nc\n', 'é\n'], []] as string[][];
    const terminal = { read: () => ((now += 30), pieces.shift() ?? null), write: (text) => shown.push(text) };
    const program = requireLanguage('hades').load({ source: repeat(5, "print('> ', input())") });
    const host = { heap, terminal, pulse() {}, waitedMs: () => 0 };
    const { status, usage } = program.run({
      stdin: '',
      limits: withDefaults({ timeMs: 100 }),
      host,
      mode: 'arena',
    });
    expect([status, usage.timeMs]).toEqual(['ok', 30]);
    expect(shown).toEqual(['> a\n', '> b\n> c\n', '> é\n', '> nothing\n']);
  });
});

describe("a thread's arena", () => {
  test('keeps nothing of a run, however it ends', () => {
    const secret = 'the secret of one caller';
    for (const ending of ['', 'l->9', '[0] * 17000000']) {
      const source = `s: str = input(); l: list = [s + '!', '${secret}']; print(s); ${ending}`;
      runHere('hades', source, 'arena', { stdin: secret });
      expect(
        currentArena()
          .bytes.subarray(0, 2 * MIB)
          .includes(secret),
      ).toBe(false);
    }
  });

  test('is made, and its first program compiled, off the clock', () => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const newModule = keeper.newModule.bind(keeper);
    vi.spyOn(keeper, 'newModule').mockImplementation((bytes) => ((now += 30), newModule(bytes)));
    Object.assign(keeper, { isWarm: false });
    expect([1, 2].map(() => runHere('hades', 'print(1)', 'arena').usage.timeMs)).toEqual([0, 30]);
  });

  test('gives each run of one program the same start', () => {
    const program = requireLanguage('hades').load({
      source: 'func f() => int { => n } if (input()) { f() } n: int = 1',
    });
    const statuses = ['', 'x', ''].map((stdin) => runLoaded(program, 'arena', { stdin }).status);
    expect(statuses).toEqual(['ok', 'runtime_error', 'ok']);
  });

  test('looks at the clock while few steps fill it', () => {
    let pulses = 0;
    const program = requireLanguage('hades').load({
      source: `s: str = 'x' * 200000; ${repeat(100, "'y' + s")}`,
    });
    const host = { heap, pulse: () => pulses++, waitedMs: () => 0 };
    expect(
      program.run({ stdin: '', limits: withDefaults({}), host, mode: 'arena' }).usage.steps,
    ).toBeLessThan(5000);
    expect(pulses).toBeGreaterThan(40);
  });

  test.each([
    ['a large list in the arena', 'hades', '[0] * 7000000', true],
    ['a small list elsewhere', 'hades', 'print(input()); [0] * 700000', true],
    ['a large list elsewhere', 'hades', 'print(input()); [0] * 7000000', false],
    [
      'a large text of another language',
      'kemlang',
      kem(`aa s che "x" ${'s che s + s '.repeat(26)} bhai bol s < "y"`),
      false,
    ],
  ])('beside %s', (_, language, source, isKept) => {
    const arena = wellUsedArena();
    const demanding = { ...heap, noteDemand: (bytes) => yieldMemory(heap, bytes) };
    const host = { heap: demanding, pulse() {}, waitedMs: () => 0 };
    const program = requireLanguage(language).load({ source });
    expect(program.run({ stdin: 'é', limits: withDefaults(AMPLE_TIME), host, mode: 'arena' }).status).toBe(
      'ok',
    );
    expect(currentArena() === arena).toBe(isKept);
  });

  test('is freed when it has gone unused, and modules are collected before they pile up', () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const watched = { ...heap, collect: vi.fn() };
    const arena = wellUsedArena();
    keeper.tidy(heap, Infinity);
    for (let count = 0; count < 300; count++) runHere('hades', 'print(1)', 'arena');
    keeper.tidy(watched, 1);
    expect(watched.collect).not.toHaveBeenCalled();
    currentArena();
    keeper.tidy(watched, 32);
    expect(watched.collect).toHaveBeenCalledTimes(1);
    vi.advanceTimersByTime(9000);
    expect(currentArena() === arena).toBe(true);
    keeper.tidy(watched, 32);
    vi.advanceTimersByTime(9000);
    expect(watched.collect).toHaveBeenCalledTimes(1);
    vi.advanceTimersByTime(1000);
    expect(watched.collect).toHaveBeenCalledTimes(2);
    const unused = currentArena();
    expect(unused === arena).toBe(false);
    keeper.tidy(watched, 32);
    vi.advanceTimersByTime(10_000);
    expect(currentArena() === unused).toBe(true);
  });
});
