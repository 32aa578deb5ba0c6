import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ModuleRefused } from '../../src/wasm/binary/reader.js';
import { modules } from '../support/wasm-generator.js';
import { assemble, meter, runMetered } from '../support/wasm.js';

const SEED = 20_240_229;

const textOf = (memory) => Buffer.from(memory.buffer).toString('latin1');

function runOriginal(bytes, ...args) {
  const { main, memory }: any = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  try {
    return { value: main(...args), memory: textOf(memory) };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return 'trap';
    throw error;
  }
}

function runRewritten(metered, args, limits = {}) {
  const main = ({ guest }) => ({ value: guest.call('main', ...args), memory: textOf(guest.exports.memory) });
  const { ending, report, usage } = runMetered(metered, main, { limits });
  return { ending, steps: usage.steps, outcome: ending.kind === 'trap' ? 'trap' : report };
}

test('a metered module gives what the original gives, in exactly the steps that it reports', () => {
  const endings = new Set();
  fc.assert(
    fc.property(modules, fc.integer(), (text, argument) => {
      const bytes = assemble(text);
      const metered = meter(bytes);
      const { ending, steps, outcome } = runRewritten(metered, [argument]);
      expect(outcome).toEqual(runOriginal(bytes, argument));
      expect(runRewritten(metered, [argument], { steps })).toEqual({ ending, steps, outcome });
      expect(runRewritten(metered, [argument], { steps: steps - 1 }).ending).toEqual({
        kind: 'limit',
        limit: 'steps',
      });
      endings.add(ending.kind);
    }),
    { seed: SEED, numRuns: 150 },
  );
  expect(endings).toEqual(new Set(['exit', 'trap']));
});

test.each(['copy', 'fill'])('memory.%s is right for every short length, overlap and edge', (operation) => {
  const bytes = assemble(`(memory (export "memory") 1)
    (func (export "main") (param i32 i32 i32) (memory.${operation} (local.get 0) (local.get 1) (local.get 2)))`);
  const pattern = Uint8Array.from({ length: 256 }, (_, index) => index);
  const effects = ({ main, memory }: any) => {
    const view = Buffer.from(memory.buffer);
    const results = [];
    for (let length = 0; length <= 70; length++) {
      const overlapping = Array.from({ length: 81 }, (_, offset) => [90, 50 + offset]);
      const atEdge = [65_536 - length, 65_537 - length, -1, -length].flatMap((edge) => [
        [edge, 7],
        [7, edge],
      ]);
      for (const [target, source] of [...overlapping, ...atEdge]) {
        for (const start of [0, view.length - 256]) view.set(pattern, start);
        try {
          main(target, source, length);
          results.push(view.toString('hex', 0, 256) + view.toString('hex', view.length - 256));
        } catch (error) {
          results.push(error.message);
        }
      }
    }
    return results;
  };
  expect(runMetered(meter(bytes), ({ guest }) => effects(guest.exports)).report).toEqual(
    effects(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports),
  );
});

test('damaged bytes are refused, or else run under the meter', () => {
  const endless =
    assemble(`(import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
    (memory 1) (table funcref (elem $spin)) (tag $tag) (global (mut i32) (i32.const 0)) (data (i32.const 9) "abc")
    (func $spin (loop (try (do (memory.fill (i32.const 0) (i32.const 1) (i32.const 9)) (throw $tag)) (catch_all)) (br 0)))
    (func (export "main") (loop (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 16)))
      (global.set 0 (i32.const 1)) (call_indirect (i32.const 0)) (br 0)))`);
  const originals = [endless, endless, ...fc.sample(modules, { seed: SEED, numRuns: 2 }).map(assemble)];
  const edit = fc.record({
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(1, 1, 1, 1, 0, 5),
    byte: fc.nat(255),
  });
  const counts = { refused: 0, stopped: 0 };
  fc.assert(
    fc.property(
      fc.constantFrom(...originals),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      (original, edits) => {
        const bytes = [...original];
        for (const { at, removed, byte } of edits) bytes.splice(at % bytes.length, removed, byte);
        let metered;
        try {
          metered = meter(Uint8Array.from(bytes));
        } catch (error) {
          if (!(error instanceof ModuleRefused)) throw error;
          return void counts.refused++;
        }
        const main = ({ guest }) => guest.has('main') && guest.call('main');
        const { ending } = runMetered(metered, main, { limits: { steps: 20_000 } });
        if (ending.kind === 'limit') counts.stopped++;
      },
    ),
    { seed: SEED, numRuns: 5000 },
  );
  expect(counts.refused).toBeGreaterThan(1000);
  expect(counts.stopped).toBeGreaterThan(20);
});

test('a module that is cut short anywhere is refused, or is a valid shorter one', () => {
  const bytes = assemble('(memory 1) (func (export "main") (loop (br 0)))');
  for (let length = 0; length < bytes.length; length++) {
    const start = bytes.subarray(0, length);
    if (!WebAssembly.validate(start)) expect(() => meter(start)).toThrow(ModuleRefused);
  }
  expect(() => meter(bytes.subarray(0, 8))).toThrow('exactly one memory');
});
