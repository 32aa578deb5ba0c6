/** No step hides much work or allocation. Work is counted, as the blocks of the engine's code that V8 has run. */
import { Session } from 'node:inspector/promises';
import { getHeapStatistics } from 'node:v8';
import { afterAll, describe, expect, test } from 'vitest';
import { CASES } from '../support/cases.js';

// Only code that is compiled after this has counters.
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
afterAll(() => session.disconnect());

const { applicationsOf, newMachine, operandsFor, OPERATIONS, operationsIn, outcomeOf } =
  await import('../support/operations.js');
const { requireLanguage } = await import('../../src/languages/registry.js');
const { DEFAULT_LIMITS } = await import('../../src/run/limits.js');

/** Operands of the last size are far past the step limit, so any pass over one must be refused. */
const SIZES = [320, 2 ** 22];
const STEP_LIMIT = 100;

const MAX_BYTES_PER_STEP = 4096;

/** For all of an operation's applications together. One pass over one huge operand is more. */
const MAX_WORK = 400_000;

/** V8 takes heap a page at a time, and some of it for compiling. */
const NOISE_BYTES = 600_000;

function allocatedBy(action) {
  const used = () => {
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  };
  const before = used();
  action();
  return used() - before;
}

/** How often the busiest block of the engine has run since the last call. */
async function takeWork() {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const functions = result.filter(({ url }) => url.includes('/dist/')).flatMap((script) => script.functions);
  return functions.flatMap(({ ranges }) => ranges).reduce((most, { count }) => Math.max(most, count), 0);
}

const operands = new Map();

/** The applications that allocate more than their steps allow, and whether any does a great deal of work. */
async function sweep(entry) {
  if (!operands.has(entry.language)) operands.set(entry.language, operandsFor(entry.language, SIZES));
  const applications = applicationsOf(entry, operands.get(entry.language));
  const measure = ({ run, stdin }) => {
    const machine = newMachine(STEP_LIMIT, stdin);
    let outcome;
    const bytes = allocatedBy(() => (outcome = outcomeOf(() => run(machine))));
    const overspends = bytes > NOISE_BYTES + MAX_BYTES_PER_STEP * (machine.usage().steps + 1);
    return { overspends, isRefused: outcome?.kind === 'limit' };
  };
  // It may take a pass over an operand to learn that it costs too much, but then the run is over. And the first
  // use may finish work that making the operand paid for, such as finding its code points.
  const allowed = applications.filter((each) => !measure(each).isRefused);
  await takeWork();
  const greedy = allowed.filter((each) => measure(each).overspends).map(({ name }) => name);
  return { greedy, isBusy: (await takeWork()) > MAX_WORK };
}

describe('operations', () => {
  test('the sweep has every one that the cases use', () => {
    const swept = new Set(OPERATIONS.map(({ operation }) => operation.apply));
    const valid = CASES.filter(({ expected }) => expected.status !== 'syntax_error');
    const used = valid.flatMap(({ language, source }) =>
      operationsIn(language, source.replace(/^\uFEFF|\r/g, '\n')),
    );
    expect(used.filter(({ operation }) => !swept.has(operation.apply)).map(({ title }) => title)).toEqual([]);
  });

  test.each(OPERATIONS)('$title', async (entry) => {
    expect(await sweep(entry)).toEqual({ greedy: [], isBusy: false });
  });

  test('the sweep notices allocation and work that are not paid for', async () => {
    const unary = (apply) => sweep({ language: 'hades', arity: 1, operation: { apply } });
    expect((await unary((_, value) => Array.isArray(value) && value.slice())).greedy).toEqual([
      'list(4194304)',
    ]);
    const { operation: split } = OPERATIONS.find(({ title }) => title === 'hades split/1');
    const free = { touch() {}, charge() {}, reserve() {} };
    const isHugeWord = (value) => value?.length === SIZES.at(-1) && value.flat?.startsWith('あ');
    expect((await unary((_, value) => isHugeWord(value) && split.apply(free, value))).isBusy).toBe(true);
  });
});

describe.each(['interpreter', 'compiler'])('literals, scopes and frames in the %s', (mode) => {
  const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index));
  const tree = (leaves) => (leaves <= 1 ? '[]' : `[${times(4, () => tree(leaves / 4))}]`);
  const variables = (count) => times(count, (index) => `v${index}: int = 0;`).join(' ');

  /** Each makes about `count` things on every pass of an endless loop. */
  const MAKERS = {
    'a flat literal': (count) => `[${times(count, () => 0)}]`,
    'a literal of floats': (count) => `[${times(count, () => '0.5')}]`,
    'a literal of empty lists': (count) => `[${times(count, () => '[]')}]`,
    'nested small literals': tree,
    'bare literals': (count) => '[]; '.repeat(count),
    'small literals as arguments': (count) => `f(${times(4, () => tree(count / 4))})`,
    'a large frame': (count) => `func g() => nothing { =>; ${variables(count)} } g()`,
    'a large scope': (count) => `next; ${variables(count)}`,
  };

  /** The passes between two polls, at each of which the clock and the heap are read. */
  function measure(body) {
    const source = `func f(a: list, b: list, c: list, d: list) => nothing { } while (TRUE) { print(); ${body} }`;
    let polls = 0;
    const pulse = () => void polls++;
    const host = { heap: { usedBytes: () => 0, collect() {}, baselineBytes: 0 }, waitedMs: () => 0, pulse };
    const limits = { ...DEFAULT_LIMITS, timeMs: 100_000, outputBytes: 500 };
    const { status, usage } = requireLanguage('hades')
      .load({ source })
      .run({ stdin: '', limits, host, mode });
    expect(status).toBe('output_limit');
    return {
      passesPerPoll: limits.outputBytes / (polls + 1),
      stepsPerPass: usage.steps / limits.outputBytes,
    };
  }

  test.each(Object.entries(MAKERS))('%s is seen by the next poll', (name, make) => {
    for (const count of [4, 1024, 4096]) {
      const { passesPerPoll, stepsPerPass } = measure(make(count));
      expect(count * passesPerPoll, `${count} things`).toBeLessThan(8 * 32_768 * 1.1);
      if (name.includes('literal') && count > 1024) expect(count / stepsPerPass).toBeLessThan(32);
    }
  });
});
