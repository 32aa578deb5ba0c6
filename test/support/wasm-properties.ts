/** Tests over generated modules. Each is seeded, and declared with few rounds in `test/wasm` and many in `test/slow`. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAGE_BYTES } from '../../src/wasm/binary/format.js';
import { ModuleRefused } from '../../src/wasm/binary/reader.js';
import { meterModule } from '../../src/wasm/metering/rewrite.js';
import { optimise } from '../../src/wasm/tuning/optimise.js';
import { PROFILING_BYTES, withCounters } from '../../src/wasm/tuning/profile.js';
import { modules } from './wasm-generator.js';
import { assemble, meter, runMetered } from './wasm.js';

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

export function testMetering(rounds) {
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
      { seed: SEED, numRuns: rounds },
    );
    expect(endings).toEqual(new Set(['exit', 'trap']));
  });
}

export function testDamage(rounds) {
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
      { seed: SEED, numRuns: rounds },
    );
    expect(counts.refused).toBeGreaterThan(rounds / 5);
    expect(counts.stopped).toBeGreaterThan(rounds / 250);
  });
}

/** As if the training had gone on for long, so that whatever ran is hot. */
const SCALE = 1_000_000;

function profileOf(bytes, argument) {
  const counted = withCounters(bytes);
  const metered = meterModule(counted.module, () => ({ memoryPages: PROFILING_BYTES / PAGE_BYTES }));
  let memory;
  runMetered(metered, (process) => {
    memory = process.memory;
    process.guest.call('main', argument);
  });
  const scaled = ([reached, taken, target]) => [reached * SCALE, taken * SCALE, target];
  return Object.fromEntries(
    Object.entries<any>(counted.read(memory.bytes)).map(([index, sites]) => [index, sites.map(scaled)]),
  );
}

function runWithHints(bytes, argument) {
  const main = ({ guest, memory }) => [guest.call('main', argument), memory.bytes.toString('latin1')];
  const { ending, report, usage } = runMetered(
    meterModule(bytes, () => ({ keepsHints: true })),
    main,
  );
  return { outcome: ending.kind === 'exit' ? report : ending.kind, steps: usage.steps };
}

export function testTuning(rounds) {
  test('a tuned module gives what the original gives, on any input, and makes fewer calls', () => {
    const savings = [];
    const withFixedTable = modules.filter((text) => !text.includes('table.copy'));
    fc.assert(
      fc.property(withFixedTable, fc.integer(), fc.integer(), (text, trained, other) => {
        const bytes = assemble(text);
        const tuned = optimise(bytes, profileOf(bytes, trained), () => []);
        for (const argument of [trained, other]) {
          const [before, after] = [runWithHints(bytes, argument), runWithHints(tuned, argument)];
          expect(after.outcome).toEqual(before.outcome);
          savings.push(before.steps - after.steps);
        }
      }),
      { seed: 7, numRuns: rounds },
    );
    expect(savings.filter((steps) => steps > 0).length).toBeGreaterThan(rounds / 10);
  });
}
