import { describe, expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { ModuleRefused } from '../../src/wasm/binary/reader.js';
import { MAX_INSTRUCTIONS_PER_STEP } from '../../src/wasm/costs.js';
import { assemble, meter, runText } from '../support/wasm.js';

const main = (body) => `(func $main (export "main") (local $n i32) ${body})`;
const wasi = (name, type) => `(import "wasi_snapshot_preview1" "${name}" (func $${name} ${type}))`;
const WRITE = wasi('fd_write', '(param i32 i32 i32 i32) (result i32)');
const PRINT = `(i32.store (i32.const 4) (i32.const 100))
  (drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))`;

test.each([
  ['writes to the global that the meter will add', main('(global.set 0 (i32.const 1000))'), 'not valid'],
  ['writes to the local that the meter will add', main('(local.set 1 (i32.const 1000))'), 'not valid'],
  ['calls the function that the meter will add', main('(call 1)'), 'not valid'],
  ["calls through the meter's table", main('(call_indirect 0 (i32.const 0))'), 'not valid'],
  [
    "takes the meter's name",
    '(global (export "paddock.fuel") (mut i32) (i32.const 0))',
    'a name that is taken',
  ],
  ['imports another function', '(import "env" "system" (func))', 'env.system'],
  ['imports a hook', '(import "hooks" "poll" (func))', 'hooks.poll'],
  ['imports a global', '(import "env" "fuel" (global (mut i32)))', 'env.fuel'],
  ['imports a table', '(import "env" "table" (table 1 funcref))', 'env.table'],
  ['has a huge table', '(table 1000000 funcref)', 'entries'],
  ['has many tables', '(table 1 funcref)'.repeat(5), 'tables'],
  ['makes tail calls', main('(return_call $main)'), 'instruction 0x12'],
  ['uses atomics', main('(drop (i32.atomic.load (i32.const 0)))'), 'instruction 0xfe'],
  ['has data outside its memory', '(data (i32.const 65535) "ab")', 'outside'],
  ['has functions outside its table', '(table 1 funcref) (elem (i32.const 1) $main)' + main(''), 'outside'],
])('a module that %s is refused', (_, fields, reason) => {
  const attempt = () => meter(assemble(`${fields} (memory 1)`));
  expect(attempt).toThrow(ModuleRefused);
  expect(attempt).toThrow(reason);
});

test.each(['(memory 1 1 shared)', '(import "env" "memory" (memory 1))', '(memory 1) (memory 1)', ''])(
  'a module with "%s" for its memory is refused',
  (memory) => expect(() => meter(assemble(memory))).toThrow(ModuleRefused),
);

describe('a module is stopped that', () => {
  const limits = { steps: 200_000, memoryBytes: MIB, outputBytes: 250, depth: 100 };
  const catching = (body) => main(`(loop (try (do ${body}) (catch_all)) (br 0))`);

  test.each([
    ['loops', main('(loop (br 0))'), 'steps'],
    ['loops through a table of branches', main('(loop (br_table 0 0 (local.get $n)))'), 'steps'],
    ['loops in its start function', `(func $start (loop (br 0))) (start $start) ${main('')}`, 'steps'],
    [
      'loops in a handler',
      `(tag $tag) ${main('(try (do (throw $tag)) (catch_all (loop (br 0))))')}`,
      'steps',
    ],
    ['catches everything around a loop', catching('(loop (br 0))'), 'steps'],
    ['catches everything around recursion', catching('(call $main)'), 'depth'],
    ['catches everything around growth', catching('(drop (memory.grow (i32.const 1)))'), 'memoryBytes'],
    ['catches everything around output', WRITE + catching(PRINT), 'outputBytes'],
    ['asks for all memory at once', main('(drop (memory.grow (i32.const -1)))'), 'memoryBytes'],
    [
      'grows a table without end',
      `(table 1 funcref) ${main('(loop (drop (table.grow 0 (ref.null func) (i32.const 1000))) (br 0))')}`,
      'steps',
    ],
  ])('%s', (_, fields, limit) => {
    expect(runText(fields, limits).ending).toEqual({ kind: 'limit', limit });
  });

  test('catches everything around its own exit', () => {
    const fields = wasi('proc_exit', '(param i32)') + catching('(call $proc_exit (i32.const 7))');
    expect(runText(fields, limits).ending).toEqual({ kind: 'exit', code: 7 });
  });

  test('outlasts its time', () => {
    expect(runText(main('(loop (br 0))'), { steps: 1e14, timeMs: 20 }).ending).toEqual({
      kind: 'limit',
      limit: 'timeMs',
    });
  });
});

test('a table cannot pass its cap', () => {
  const grow = (entries) =>
    runText(
      `(table 0 funcref) (func (export "main") (result i32) (table.grow 0 (ref.null func) (i32.const ${entries})))`,
    ).report;
  expect([grow(65_536), grow(65_537)]).toEqual([0, -1]);
});

test('depth is exact, also after exceptions have left calls', () => {
  const descend = (calls) => `(tag $tag)
    (func $down (param i32) (if (i32.eq (local.get 0) (i32.const 1)) (then (throw $tag)))
      (call $down (i32.sub (local.get 0) (i32.const 1))))
    ${main(`(try (do (call $down (i32.const ${calls}))) (catch_all))`.repeat(3))}`;
  expect(runText(descend(49), { depth: 50 }).ending.kind).toBe('exit');
  expect(runText(descend(50), { depth: 50 }).ending).toEqual({ kind: 'limit', limit: 'depth' });
});

describe('steps', () => {
  const stepsOf = (body) => runText(main(body)).usage.steps;

  test('are one for a call and one for each pass of a loop, across polls', () => {
    const passes = 1_000_000;
    const loop = `(loop (br_if 0 (i32.lt_u (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const ${passes}))))`;
    expect([stepsOf(''), stepsOf(loop)]).toEqual([1, 1 + passes]);
  });

  test('grow with the bytes that one instruction moves', () => {
    expect(stepsOf('(memory.fill (i32.const 0) (i32.const 0) (i32.const 64000))')).toBe(1001);
    expect(stepsOf('(memory.copy (i32.const 0) (i32.const 1) (i32.const 64000))')).toBe(1001);
  });

  test('grow with straight code', () => {
    expect(stepsOf('(nop)'.repeat(10 * MAX_INSTRUCTIONS_PER_STEP))).toBeGreaterThanOrEqual(10);
  });
});

test.each([
  [
    'arguments of 64 bits',
    wasi('fd_write', '(param i32 i64 i64 i32) (result i32)'),
    '(drop (call $fd_write (i32.const 1) (i64.const 0) (i64.const 1) (i32.const 0)))',
  ],
  ['no arguments', wasi('random_get', '(result i32)'), '(drop (call $random_get))'],
  ['a result of 64 bits', wasi('sched_yield', '(result i64)'), '(drop (call $sched_yield))'],
  [
    'a fraction for a pointer',
    wasi('args_get', '(param f64 f64) (result i32)'),
    '(drop (call $args_get (f64.const 0.5) (f64.const nan)))',
  ],
])('a module that declares a host call with %s is refused', (_, declaration, body) => {
  expect(() => runText(declaration + main(body))).toThrow('with the wrong type');
});
