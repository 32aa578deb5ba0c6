import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blocksOf } from '../../src/engine/values/big-size.js';
import { remainderOfProduct } from '../../src/engine/values/remainders.js';
import { TEACHING_LANGUAGES } from '../../src/languages/registry.js';
import { STATUSES } from '../../src/run/result.js';
import { CASES } from '../support/cases.js';
import { observable, runHere, TIERS } from '../support/engine.js';
import { rounds } from '../support/rounds.js';

const LIMITS = { steps: 5000, depth: 50, memoryBytes: 1_000_000 };

describe.each(TEACHING_LANGUAGES.map(({ id }) => id))('%s never raises a host exception', (language) => {
  function check(source) {
    const result = runHere(language, source, 'interpreter', LIMITS);
    expect(STATUSES).toContain(result.status);
    if (result.status !== 'ok')
      expect(Math.min(result.error.line, result.error.column)).toBeGreaterThanOrEqual(1);
    expect(observable(runHere(language, source, 'compiler', LIMITS))).toEqual(observable(result));
  }

  test('on arbitrary text', () => {
    const halves = fc.constantFrom('\ud800', '\udc00', '\0', '\r', '"', "'", '\\', '(', ')', 'kem bhai ');
    const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: halves }));
    fc.assert(fc.property(text, check), { seed: 1, numRuns: rounds(150, 1000) });
  });

  test('on mutated programs', () => {
    const programs = CASES.filter((each) => each.language === language).map(({ source }) =>
      source.match(/\w+|\s+|./gsu),
    );
    const edit = fc.record({
      at: fc.nat(),
      removed: fc.nat(2),
      added: fc.array(fc.constantFrom(...programs.flat()), { maxLength: 2 }),
    });
    const mutant = fc
      .tuple(fc.constantFrom(...programs), fc.array(edit, { minLength: 1, maxLength: 3 }))
      .map(([pieces, edits]) =>
        edits
          .reduce(
            (now, { at, removed, added }) => now.toSpliced(at % (now.length + 1), removed, ...added),
            pieces,
          )
          .join(''),
      );
    fc.assert(fc.property(mutant, check), { seed: 1, numRuns: rounds(150, 1000) });
  });
});

describe.each(TIERS)('integers in the %s agree with BigInt', (tier) => {
  const edges = [0n, 2n ** 16n, 94906266n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 64n];
  const integer = fc
    .tuple(fc.constantFrom(...edges), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
    .map(([edge, offset, sign]) => (edge + offset) * sign);
  const modulo = (a, b) => ((a % b) + b) % b;

  test('around 2^31 and 2^53', () => {
    const property = fc.property(integer, integer, integer.filter(Boolean), (a, b, m) => {
      const source = `a: int = ${a}; b: int = ${b}; m: int = ${m};
        print([a + b, a - b, a * b, -a, a % m, div(a, m), a * b % m, (a * b + a) % m, a + b - b === a, a < b, a == b]);
        func same(x: int) => int { => x } print((a * b - same(b)) % same(m), ' ', (a - same(a) * b) % m)`;
      const flag = (holds) => (holds ? 'True' : 'False');
      const expected = [
        a + b,
        a - b,
        a * b,
        -a,
        modulo(a, m),
        (a - modulo(a, m)) / m,
        modulo(a * b, m),
        modulo(a * b + a, m),
      ];
      expect(runHere('hades', source, tier).stdout).toBe(
        `[${[...expected, 'True', flag(a < b), flag(a === b)].join(', ')}]\n${modulo(a * b - b, m)} ${modulo(a - a * b, m)}\n`,
      );
    });
    fc.assert(property, { seed: 1, numRuns: rounds(150, 1000) });
  });
});

test('the remainder of a product agrees with BigInt, at every size up to 66 bits', () => {
  const sized = fc
    .tuple(fc.integer({ min: 0, max: 66 }), fc.bigInt(0n, 2n ** 66n - 1n), fc.nat(3), fc.bigInt(-2n, 2n))
    .map(([bits, random, form, near]) =>
      form > 0 ? random >> BigInt(66 - bits) : 2n ** BigInt(bits) + near,
    );
  const sign = fc.constantFrom(1, 1, -1);
  const integer = fc.tuple(sized, sign).map(([magnitude, by]) => magnitude * BigInt(by));
  const asInt = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
  const modulo = (a, b) => ((a % b) + b) % b;
  const agrees = (s, a, b, t, c, m) =>
    remainderOfProduct(s, asInt(a), asInt(b), t, asInt(c), asInt(m)) ===
    asInt(modulo(BigInt(s) * a * b + BigInt(t) * c, m));
  const property = fc.property(
    fc.tuple(sign, integer, integer, sign, integer, integer.filter(Boolean)),
    fc.constantFrom(-2n, -1n, 0n, 1n, 2n ** 53n - 1n, 2n ** 53n),
    ([s, a, b, t, c, m], edge) =>
      // The second makes the remainder one of the edges, which chance would not.
      agrees(s, a, b, t, c, m) && agrees(s, a, b, 1, modulo(edge - BigInt(s) * a * b, m), m),
  );
  fc.assert(property, { seed: 1, numRuns: rounds(5000, 300_000) });
});

test('split gives the words between white space, in short and long strings', () => {
  const piece = fc.constantFrom(
    'a',
    '12',
    ' ',
    '  ',
    '\t',
    '\x1c',
    '\xa0',
    '\u2003',
    'é',
    '😀',
    'x'.repeat(90),
  );
  const plain = fc.constantFrom('a', '12', ' ', '  ', 'x'.repeat(90));
  const text = fc.oneof(...[piece, plain].map((unit) => fc.string({ unit, maxLength: 40, size: 'max' })));
  const source = "for (word: str; word in split(input())) { print(len(word), ' ', word) }";
  const property = fc.property(text, (line) => {
    const words = line.replaceAll('\x1c', ' ').match(/\S+/g) ?? [];
    const expected = words.map((word) => `${[...word].length} ${word}\n`).join('');
    expect(runHere('hades', source, 'interpreter', { stdin: `${line}\n` }).stdout).toBe(expected);
  });
  const fullest = ['a '.repeat(128), ' a'.repeat(128), `${'a '.repeat(128)}a`];
  fc.assert(property, { seed: 1, numRuns: rounds(200, 2000), examples: fullest.map((line) => [line]) });
});

test.each([1, 2, 3, 5000, 9000])('a list of %i items is repeated whole, at any length', (length) => {
  for (const times of [1, 2, 5, 2731, 4096, 8191, 8192, 8193, 20_000].filter(
    (each) => each * length < 70_000,
  )) {
    const source = `a: list = []; while (len(a) < ${length}) { push(a, len(a) + 1) }
      b: list = a * ${times}; a->0 = 0; wrong: int = 0;
      for (i: int = 0; i < len(b); i++) { wrong += b->i != i % ${length} + 1 }
      print(len(b), ' ', wrong, [0] * 2)`;
    expect(runHere('hades', source, 'compiler').stdout).toBe(`${length * times} 0[0, 0]\n`);
  }
});

test('a string is what its pieces make, however they were joined', () => {
  const piece = fc.tuple(fc.constantFrom('a', 'bc', 'あ', '😀'), fc.constantFrom(0, 1, 5, 130, 300));
  const edit = fc.tuple(piece, fc.boolean(), fc.nat());
  const property = fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
    let [source, text, expected] = ["s: str = 'x';", 'x', ''];
    for (const [[unit, count], isAppended, position] of edits) {
      const added = unit.repeat(count);
      text = isAppended ? text + added : added + text;
      const characters = [...text];
      const index = position % characters.length;
      source += isAppended ? `s += '${added}';` : `s = '${added}' + s;`;
      // Reading changes how a string is kept, so it is not read every time.
      if (position % 3 > 0) continue;
      source += `print(len(s), s->${index}, s->(-1));`;
      expected += `${characters.length}${characters[index]}${characters.at(-1)}\n`;
    }
    for (const tier of TIERS)
      expect(runHere('hades', `${source} print(s)`, tier).stdout).toBe(`${expected}${text}\n`);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(50, 200) });
});

test('comparing big integers costs by the shorter', () => {
  const stepsToCompare = (a, b) => {
    const setup = `a: int = ${a}; b: int = ${b};`;
    const steps = (source) => runHere('hades', source, 'interpreter').usage.steps;
    return steps(`${setup} a < b`) - steps(setup) - 1;
  };
  expect(stepsToCompare('-pow(2, 4000000)', 'pow(2, 60)')).toBe(0);
  expect(stepsToCompare('pow(2, 2560)', '-pow(2, 4000000)')).toBe(5);
  expect(stepsToCompare('-pow(2, 8000000)', '-pow(2, 2000000)')).toBe(blocksOf(2n ** 2_000_000n));
});

test('the size of a big integer is at most a fifth short', () => {
  const property = fc.property(
    fc.integer({ min: 54, max: 4_000_000 }),
    fc.constantFrom(1n, -1n),
    (bits, sign) => {
      const blocks = blocksOf(sign * (1n << BigInt(bits)));
      expect(blocks).toBeLessThanOrEqual(bits / 512);
      expect(blocks).toBeGreaterThanOrEqual(Math.floor(bits / 512) * 0.8 - 1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: rounds(100, 300) });
});
