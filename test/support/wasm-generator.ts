/** Modules that always end, made of everything that metering rewrites. Their one page of memory is exported. */
import fc from 'fast-check';

const FUNCTIONS = 3;
const LOCALS = ['$a', '$b', '$c'];
const OPERATORS = ['add', 'sub', 'mul', 'xor', 'rotl', 'shr_s', 'lt_s', 'eq'];

/** Each pass and each call takes one from a budget, so that loops and recursion end. */
const HAS_BUDGET = `(global.set $budget (i32.sub (global.get $budget) (i32.const 1)))
  (i32.gt_s (global.get $budget) (i32.const 0))`;

const constant = (value) => `(i32.const ${value})`;
const address = (value) => `(i32.and ${value} (i32.const 1023))`;
const build = (parts, format) => fc.tuple(...parts).map((values) => format(...values));

const local = fc.constantFrom(...LOCALS);
const callee = fc.nat(FUNCTIONS - 1);
const depth = { depthIdentifier: 'module', maxDepth: 4 };

/** Near one another, so that ranges overlap, and now and then at the memory's end. */
const place = fc
  .oneof({ weight: 30, arbitrary: fc.nat(80) }, fc.integer({ min: 65_500, max: 65_540 }))
  .map(constant);
const length = fc.oneof({ weight: 4, arbitrary: fc.nat(40) }, fc.nat(900)).map(constant);

const { block }: any = fc.letrec((tie) => {
  const [value, block] = [tie('value'), tie('block')];
  return {
    value: fc.oneof(
      depth,
      fc.oneof(
        fc.integer().map(constant),
        local.map((name) => `(local.get ${name})`),
      ),
      fc.constantFrom('(global.get $first)', '(memory.size)', '(i32.wrap_i64 (global.get $wide))'),
      build([fc.constantFrom(...OPERATORS), value, value], (name, a, b) => `(i32.${name} ${a} ${b})`),
      build([value], (at) => `(i32.load offset=3 ${address(at)})`),
      build([callee, value], (index, a) => `(call $f${index} ${a})`),
      build([callee, value], (index, a) => `(call_indirect (type $unary) ${a} ${constant(index)})`),
      build([value, value], (a, b) => `(i32.sub (call $swap ${a} ${b}))`),
      build([value, value, value], (a, b, c) => `(select (result i32) ${a} ${b} ${c})`),
      build([value, value, value], (a, b, c) => `(block (result i32) (drop (br_if 0 ${a} ${b})) ${c})`),
      build(
        [value],
        (a) =>
          `${a} (loop (param i32) (result i32) (i32.const 3) (i32.mul) ${HAS_BUDGET} (i32.const 0) (i32.and) (br_if 0))`,
      ),
      build([value], (a) => `(i32.trunc_sat_f64_s (f64.mul (f64.const 0.37) (f64.convert_i32_s ${a})))`),
      build(
        [value, value, fc.nat(3)],
        (a, b, lane) => `(i32x4.extract_lane ${lane} (i8x16.shuffle 3 2 11 16 0 31 4 5 12 13 14 15 6 7 8 9
          (v128.load16_lane 2 ${address(a)} (v128.const i32x4 0x03 0x0b0b 0x10 0x40)) (i32x4.splat ${b})))`,
      ),
    ),
    statement: fc.oneof(
      depth,
      build([local, value], (name, a) => `(local.set ${name} ${a})`),
      build([value], (a) => `(global.set $first ${a})`),
      build([value], (a) => `(global.set $wide (i64.mul (i64.const 0x123456789ab) (i64.extend_i32_s ${a})))`),
      build([value, value], (at, a) => `(i32.store ${address(at)} ${a})`),
      build([value, value], (at, a) => `(v128.store ${address(at)} (i16x8.splat ${a}))`),
      build([place, place, length], (to, from, count) => `(memory.copy ${to} ${from} ${count})`),
      build([place, value, length], (to, byte, count) => `(memory.fill ${to} ${byte} ${count})`),
      build([place, fc.nat(8)], (to, count) => `(memory.init $text ${to} (i32.const 1) ${constant(count)})`),
      build([callee, callee], (to, from) => `(table.copy ${constant(to)} ${constant(from)} (i32.const 1))`),
      build([value, block, block], (test, a, b) => `(if ${test} (then ${a}) (else ${b}))`),
      build(
        [block, fc.integer({ min: 1, max: 9 })],
        (body, every) =>
          `(loop ${body} ${HAS_BUDGET} (i32.ne (i32.rem_u (global.get $budget) ${constant(every)}) (i32.const 0)) (i32.and) (br_if 0))`,
      ),
      build(
        [value, block, block],
        (which, a, b) =>
          `(block (block (block (br_table 0 1 2 (i32.and ${which} (i32.const 3)))) ${a}) ${b})`,
      ),
      build([value, value], (test, a) => `(if (i32.and ${test} (i32.const 1)) (then (return ${a})))`),
      build([value, value], (test, a) => `(if (i32.and ${test} (i32.const 1)) (then (throw $thrown ${a})))`),
      build(
        [block, local, block],
        (body, name, handler) => `(try (do ${body}) (catch $thrown (local.set ${name}) ${handler}))`,
      ),
      build([block, block], (body, handler) => `(try (do ${body}) (catch_all ${handler} (rethrow 0)))`),
      build([block], (body) => `(try (do (try (do ${body}) (delegate 0))) (catch_all))`),
      fc.constant('(local.set $a (i32.add (local.get $a) (i32.const 7)))'.repeat(300)),
    ),
    block: fc
      .array(tie('statement'), { minLength: 1, maxLength: 4, depthIdentifier: 'module' })
      .map((all) => all.join('\n')),
  };
});

function moduleOf(bodies) {
  const functions = bodies.map(
    (body, index) => `(func $f${index} (type $unary) (param $a i32) (result i32) (local $b i32) (local $c i32)
      (block ${HAS_BUDGET} (br_if 0) (return (local.get $a)))
      ${body}
      (i32.add (local.get $a) (i32.xor (local.get $b) (local.get $c))))`,
  );
  const calls = bodies.map(
    (_, index) => `(try (result i32) (do (call $f${index} (local.get 0))) (catch $thrown)) (i32.add)`,
  );
  const pattern = Array.from({ length: 1024 }, (_, index) => `\\${(((index * 7) % 239) + 16).toString(16)}`);
  return `(type $unary (func (param i32) (result i32)))
    (memory (export "memory") 1)
    (table funcref (elem ${bodies.map((_, index) => `$f${index}`).join(' ')}))
    (tag $thrown (param i32))
    (global $first (mut i32) (i32.const 5))
    (global $budget (mut i32) (i32.const 300))
    (global $wide (mut i64) (i64.const 9))
    (data (i32.const 0) "${pattern.join('')}")
    (data $text "abcdefghi")
    (func $same (param i32) (result i32) (local.get 0))
    (func $swap (param i32 i32) (result i32 i32) (call $same (local.get 1)) (local.get 0) (return))
    ${functions.join('\n')}
    (func (export "main") (param i32) (result i32) (global.get $first) ${calls.join(' ')})`;
}

export const modules = fc.array(block, { minLength: FUNCTIONS, maxLength: FUNCTIONS }).map(moduleOf);
