/** Every operation of the engine's languages, with operands from tiny to huge. The tests and a benchmark sweep them. */
import { Fault } from '../../dist/engine/fault.js';
import { expressionsOf, partsOf, statementsIn } from '../../dist/engine/ir.js';
import { Builtin } from '../../dist/engine/operation.js';
import { Resolver } from '../../dist/engine/resolver/resolver.js';
import { Input } from '../../dist/engine/runtime/input.js';
import { Machine } from '../../dist/engine/runtime/machine.js';
import { joinText, textOf } from '../../dist/engine/values/text.js';
import { Float, NumericText, Pair } from '../../dist/engine/values/value.js';
import * as calc from '../../dist/languages/calc/operators.js';
import { ADDITIONS, FIXED_BUILTINS } from '../../dist/languages/hades/builtins.js';
import * as hades from '../../dist/languages/hades/operators.js';
import { documented } from '../../dist/languages/kemlang/dialects.js';
import { operatorsOf } from '../../dist/languages/kemlang/operators.js';
import { PREDEFINED } from '../../dist/languages/kimi/builtins.js';
import { calc as calcLanguage } from '../../dist/languages/calc/index.js';
import { hades as hadesLanguage } from '../../dist/languages/hades/index.js';
import { kemlang as kemlangLanguage, kemlangPy } from '../../dist/languages/kemlang/index.js';
import { kimi } from '../../dist/languages/kimi/index.js';
import { DEFAULT_LIMITS } from '../../dist/run/limits.js';
import { Stopwatch } from '../../dist/run/stopwatch.js';

const LANGUAGES = [calcLanguage, hadesLanguage, kemlangLanguage, kemlangPy, kimi];

const infix = (table) => [...table.keys()].map((symbol) => `0.5 ${symbol} 0.5`);
const prefix = (table) => [...table.keys()].map((symbol) => `${symbol}0.5`);
const calls = (table, write) =>
  [...table.values()]
    .filter((value) => value instanceof Builtin)
    .flatMap(({ name, arities }) =>
      arities.map((arity) => write(name, Array(arity === 'any' ? 1 : +arity).fill('a'))),
    );

const kemlang = operatorsOf(documented);
const KEMLANG_TOUR = `kem bhai jo bapu tame bolo { } ${[...infix(kemlang.binary), ...prefix(kemlang.prefix)]
  .map((each) => `bhai bol ${each}`)
  .join('\n')} aavjo bhai`;

/** For each language, a program that uses all its operations. It is never run. */
const TOURS = {
  hades: [
    ...infix(hades.BINARY),
    ...prefix(hades.PREFIX),
    ...[...hades.POSTFIX.keys()].map((symbol) => `a->0${symbol}`),
    ...calls(new Map([...FIXED_BUILTINS, ...ADDITIONS]), (name, args) => `${name}(${args})`),
    'if (a) { for (b: int; b in a) { } }',
  ].join(';\n'),
  kimi: `(do ${calls(PREDEFINED, (name, args) => `(${name} ${args.join(' ')})`).join(' ')})`,
  kemlang: KEMLANG_TOUR,
  'kemlang-py': KEMLANG_TOUR,
  calc: [...infix(calc.BINARY), ...prefix(calc.PREFIX), '(1,)'].join('\n'),
};

/** The operations in a program's IR, by their definitions. */
export function operationsIn(language, source) {
  const { frontEnd } = LANGUAGES.find(({ id }) => id === language);
  const found = new Map();
  const visitFunction = ({ body }) => [...statementsIn(body)].flatMap(expressionsOf).forEach(visit);
  const visit = (expression) => {
    const { kind, operation, operands, definition } = expression;
    if (kind === 'closure') visitFunction(definition);
    if (kind === 'apply') {
      const title = `${language} ${operation.name}/${operands.length}`;
      const takesList = operands[0]?.kind === 'list';
      // The counter of a for-in loop is never anything but a position.
      const takesPositions = ['before', 'advance'].includes(operation.name);
      found.set(operation.apply, {
        language,
        operation,
        arity: operands.length,
        takesList,
        takesPositions,
        title,
      });
    }
    partsOf(expression).forEach(visit);
  };
  visitFunction(new Resolver(frontEnd, source, false).program(source, frontEnd.parse(source, false)));
  return [...found.values()];
}

export const OPERATIONS = Object.entries(TOURS).flatMap(([language, tour]) => operationsIn(language, tour));

const host = { heap: { usedBytes: () => 0, collect() {}, baselineBytes: 0 }, waitedMs: () => 0, pulse() {} };
const site = { source: '', offset: 0, functionName: '' };

export function newMachine(steps, stdin = '') {
  const pieces = [stdin];
  return new Machine({
    sites: [site, site],
    limits: { ...DEFAULT_LIMITS, steps, timeMs: Infinity, depth: 1 },
    host,
    stopwatch: new Stopwatch(host),
    budget: Infinity,
    baselineBytes: 0,
    input: new Input(() => pieces.pop() ?? null),
  });
}

/** What `action` gives, or the fault that it throws. */
export function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

function nested(depth, wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const HAS_LISTS = ['hades', 'calc'];

/**
 * Operands that take about `size` bytes. `make` gives one, and may derive it afresh by a cheap operation, which is
 * how a program would get around something that is paid for only once.
 */
function operandsOfSize(language, size) {
  const texts = { narrow: 'a', blank: ' ', digits: '7', words: 'a b\n', wide: 'あ', astral: '😀' };
  const text = Object.fromEntries(
    Object.entries(texts).map(([name, unit]) => [name, textOf(unit.repeat(size / unit.length))]),
  );
  const bits = BigInt(size * 8);
  const items = size / 8;
  const kept = {
    ...text,
    count: size,
    ...(language !== 'calc' && { positive: (1n << bits) - 1n, negative: -(1n << bits) }),
    ...(HAS_LISTS.includes(language) && {
      list: Array(items).fill(0),
      deep: nested(items / 8, (list) => [list], []),
    }),
    ...(language === 'kimi' && { pairs: nested(items / 4, (rest) => new Pair(0, rest), null) }),
    ...(language === 'kemlang' && { numeral: new NumericText(text.digits, 1n << bits) }),
  };
  const derived = {
    copied: (machine) => joinText(machine, text.astral, ''),
    appended: (machine) => joinText(machine, text.narrow, 'a'),
    prepended: (machine) => joinText(machine, 'a', text.astral),
  };
  return [
    ...Object.entries(kept).map(([name, value]) => [name, () => value]),
    ...Object.entries(derived),
  ].map(([name, make]) => ({
    name: `${name}(${size})`,
    make,
    stdin: name in texts ? text[name].rope() : undefined,
  }));
}

/** `sizes` are multiples of 64, and over 256. */
export function operandsFor(language, sizes) {
  const tiny = {
    zero: 0,
    minusOne: -1,
    wide: 2n ** 60n,
    float: new Float(0.1),
    letter: 'a',
    empty: '',
    nothing: null,
  };
  return [
    ...Object.entries(tiny).map(([name, value]) => ({ name, make: () => value })),
    ...sizes.flatMap((size) => operandsOfSize(language, size)),
  ];
}

/** Every way to give an operation these operands. `run` applies it once; `stdin` is for its machine. */
export function applicationsOf({ operation, arity, takesList, takesPositions }, all) {
  const operands = takesPositions ? all.filter(({ name }) => /^(zero|count)/.test(name)) : all;
  if (arity === 0) {
    const inputs = operands.filter(({ stdin }) => stdin !== undefined);
    return inputs.map(({ name, stdin }) => ({ name, stdin, run: (machine) => operation.apply(machine) }));
  }
  const rows = arity === 1 ? operands.map((a) => [a]) : operands.flatMap((a) => operands.map((b) => [a, b]));
  return rows.map((row) => ({
    name: row.map(({ name }) => name).join(', '),
    run(machine) {
      const values = row.map(({ make }) => make(machine));
      // The only operation of three stores a value, whose size does not matter.
      const [a = null, b = null, c = null] = arity === 3 ? [0, ...values] : values;
      return operation.apply(machine, takesList ? [a] : a, b, c);
    },
  }));
}
