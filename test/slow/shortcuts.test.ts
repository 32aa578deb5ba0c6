/** Each shortcut is a second statement of an operation's common case, so the two are compared on the edges. */
import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/engine/compiler/compile.js';
import { SHORTCUTS } from '../../src/engine/compiler/shortcuts.js';
import { Fault } from '../../src/engine/fault.js';
import { Resolver } from '../../src/engine/resolver/resolver.js';
import { applyFree, constant } from '../../src/engine/tree.js';
import { joinText, textOf } from '../../src/engine/values/text.js';
import { ANY, isWithin, typeOf } from '../../src/engine/values/types.js';
import { Float, NumericText, Pair } from '../../src/engine/values/value.js';
import { newMachine, OPERATIONS, outcomeOf } from '../support/operations.js';

const machine = newMachine(2 ** 50);
const signed = (magnitudes) => magnitudes.flatMap((each) => [each, -each]);

const INTEGERS = [
  0,
  ...signed([1, 2, 3, 94906267, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32, 2 ** 53 - 1, 2n ** 53n]),
];
const FLOATS = [NaN, ...signed([0, 0.5, 3, 2 ** 31, 2 ** 53, Infinity])].map((each) => new Float(each));
const TEXTS = ['', 'a', 'ab', '\uffff', '12', '😀a', 'x'.repeat(255), 'x'.repeat(256), 'x'.repeat(257)].map(
  textOf,
);

const kept = (values) => values.map((value) => () => value);

/** What each language can make. Those that an operation can change are made afresh each time. */
function edgesOf(language) {
  const long = () => textOf('y'.repeat(300));
  const common = [
    ...kept([...TEXTS, true, false, null]),
    () => joinText(machine, long(), 'z'),
    () => joinText(machine, 'z', long()),
  ];
  const lists = [() => [], () => [true], () => [null, new Float(1), 'a']];
  if (language === 'calc') return [...common, ...kept(FLOATS), ...lists];
  if (language === 'kimi') return [...common, ...kept([...INTEGERS, new Pair(1, null), new Pair(null, 2)])];
  const numerals = kept([new NumericText('3', 3), new NumericText('-0.0', new Float(-0))]);
  return [
    ...common,
    ...kept([...INTEGERS, ...FLOATS]),
    ...({ hades: lists, kemlang: numerals }[language] ?? []),
  ];
}

/**
 * Compiles `build` of operands whose values come later. Each is described by what the compiler is told: a type,
 * or a constant.
 */
function compiled(knowledge, build) {
  let values, result;
  const operands = knowledge.map((known, index) =>
    'constant' in known
      ? constant(known.constant, 0)
      : applyFree({ apply: () => values[index], result: known.type }, [], 0),
  );
  const keep = { apply: (_, value) => (result = value) };
  // Without a float in sight, their shortcuts would not be written.
  const body = [applyFree(keep, [constant(new Float(0), 0)], 0), applyFree(keep, [build(...operands)], 0)];
  const run = compile(new Resolver({}, '', false).program('', body));
  return (given) => {
    values = given;
    run(machine);
    return result;
  };
}

function observe(makers, run) {
  const values = makers.map((make) => make());
  const before = machine.usage().steps;
  const outcome = outcomeOf(() => run(values));
  return { outcome, values, steps: machine.usage().steps - before };
}

/** The rows on which compiled code and the definition disagree, under each thing that the compiler might know. */
function disagreements(rows, build, define, knowings) {
  const programs = new Map();
  return rows.flatMap((row) => {
    const expected = observe(row, define);
    return knowings.flatMap((know) => {
      const knowledge = row.map((make, index) => know(make(), index));
      const key = knowledge.map(({ type, constant }) => type ?? `=${constant}`).join();
      if (!programs.has(key)) programs.set(key, compiled(knowledge, build));
      const actual = observe(row, programs.get(key));
      return isDeepStrictEqual(actual, expected) ? [] : [inspect({ key, expected, actual }, { depth: 4 })];
    });
  });
}

const unknown = () => ({ type: ANY });
const typed = (value) => ({ type: typeOf(value) });
const spelt = (value) => (value === -1 || value === -2 ? { constant: value } : unknown());

function rowsOf(edges, arity) {
  if (arity === 1) return edges.map((a) => [a]);
  const pairs = edges.flatMap((a) => edges.map((b) => [a, b]));
  return arity === 2 ? pairs : pairs.map((pair) => [() => new Float(9), ...pair]);
}

const WITH_SHORTCUTS = OPERATIONS.filter(({ operation }) => operation.shortcuts?.length > 0);

test('every shortcut belongs to some operation', () => {
  const used = new Set(WITH_SHORTCUTS.flatMap(({ operation }) => operation.shortcuts));
  expect(Object.keys(SHORTCUTS).filter((name) => !used.has(name))).toEqual([]);
});

describe.each(WITH_SHORTCUTS)('$title', ({ language, operation, arity, title, takesPositions }) => {
  const edges = takesPositions ? kept([0, 1, 2 ** 29]) : edgesOf(language);
  // Repeating by a large count would only fill the memory.
  const isHuge = (value) => typeof value === 'number' && value > 1000 && value < 2 ** 31;
  const isSequence = (value) => value?.length > 0;
  const rows = rowsOf(edges, arity).filter((row) => {
    const values = row.map((make) => make());
    return !(title === 'hades */2' && values.some(isHuge) && values.some(isSequence));
  });
  const define = ([a = null, b = null, c = null]) => operation.apply(machine, a, b, c);

  test('agrees with its shortcuts, and each of them is taken', () => {
    let applied = 0;
    const counted = (shortcuts) => ({
      ...operation,
      shortcuts,
      apply: (...args) => (applied++, operation.apply(...args)),
    });
    const build =
      (shortcuts) =>
      (...operands) =>
        applyFree(counted(shortcuts), operands, 0);
    expect(
      disagreements(rows, build(operation.shortcuts), define, [unknown, typed, spelt]).slice(0, 3),
    ).toEqual([]);

    for (const shortcut of operation.shortcuts) {
      const fits = (row) =>
        SHORTCUTS[shortcut].some(({ operands }) =>
          row.every((make, index) => isWithin(typeOf(make()), operands[index])),
        );
      const fitting = rows.filter(fits);
      // Calc shares its equality with the others, but has no integers.
      if (language === 'calc' && shortcut.endsWith('Integers')) continue;
      applied = 0;
      expect(disagreements(fitting, build([shortcut]), define, [typed]).slice(0, 3)).toEqual([]);
      expect(applied, shortcut).toBeLessThan(fitting.length);
    }
  });

  test('gives only the types that it declares', () => {
    const { result = ANY } = operation;
    const wrong = rows.filter((row) => {
      const { outcome, values } = observe(row, define);
      const declared = typeof result === 'number' ? result : result(...values.map(typeOf), 0);
      return !(outcome instanceof Fault) && !isWithin(typeOf(outcome), declared);
    });
    expect(wrong.map((row) => row.map((make) => make()))).toEqual([]);
  });
});

describe('the modular pattern agrees with its operators', () => {
  const [times, plus, minus, modulo] = ['*', '+', '-', '%'].map(
    (symbol) => OPERATIONS.find(({ title }) => title === `hades ${symbol}/2`).operation,
  );
  const FORMS = {
    'a * b % m': (apply, a, b, c, m) => apply(modulo, apply(times, a, b), m),
    '(a * b + c) % m': (apply, a, b, c, m) => apply(modulo, apply(plus, apply(times, a, b), c), m),
    '(a * b - c) % m': (apply, a, b, c, m) => apply(modulo, apply(minus, apply(times, a, b), c), m),
    '(c + a * b) % m': (apply, a, b, c, m) => apply(modulo, apply(plus, c, apply(times, a, b)), m),
    '(c * c - a * b) % m': (apply, a, b, c, m) =>
      apply(modulo, apply(minus, apply(times, c, c), apply(times, a, b)), m),
    '(c - a * b) % m': (apply, a, b, c, m) => apply(modulo, apply(minus, c, apply(times, a, b)), m),
  };
  const factors = [
    0,
    -3,
    2 ** 27 - 1,
    1_000_000_006,
    2 ** 40 - 1,
    -(2 ** 40),
    2 ** 53 - 1,
    2n ** 61n - 2n,
    2n ** 255n - 1n,
    2n ** 256n,
  ];
  const terms = [0, -1, 2 ** 53 - 1, 1 - 2 ** 53, 2n ** 64n, new Float(0.5)];
  const moduli = [
    0,
    1,
    -7,
    7,
    1_000_000_007,
    2 ** 32,
    2 ** 52,
    2 ** 53 - 1,
    2n ** 61n - 1n,
    2n ** 64n,
    2n ** 600n,
  ];
  const rows = factors.flatMap((a) =>
    factors.flatMap((b) => terms.flatMap((c) => moduli.map((m) => kept([a, b, c, m])))),
  );

  test.each(Object.entries(FORMS))('%s', (_, form: any) => {
    const build = (...operands) => form((operation, a, b) => applyFree(operation, [a, b], 0), ...operands);
    const define = (values) => form((operation, a, b) => operation.apply(machine, a, b, null), ...values);
    expect(disagreements(rows, build, define, [unknown, typed]).slice(0, 3)).toEqual([]);
  });
});
