import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAGE_BYTES } from '../../src/wasm/binary/format.js';
import { meterModule } from '../../src/wasm/metering/rewrite.js';
import { optimise } from '../../src/wasm/tuning/optimise.js';
import { PROFILING_BYTES, withCounters } from '../../src/wasm/tuning/profile.js';
import { modules } from '../support/wasm-generator.js';
import { assemble, runMetered } from '../support/wasm.js';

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

function run(bytes, argument) {
  const main = ({ guest, memory }) => [guest.call('main', argument), memory.bytes.toString('latin1')];
  const { ending, report, usage } = runMetered(
    meterModule(bytes, () => ({ keepsHints: true })),
    main,
  );
  return { outcome: ending.kind === 'exit' ? report : ending.kind, steps: usage.steps };
}

test('a tuned module gives what the original gives, on any input, and makes fewer calls', () => {
  const savings = [];
  const withFixedTable = modules.filter((text) => !text.includes('table.copy'));
  fc.assert(
    fc.property(withFixedTable, fc.integer(), fc.integer(), (text, trained, other) => {
      const bytes = assemble(text);
      const tuned = optimise(bytes, profileOf(bytes, trained), () => []);
      for (const argument of [trained, other]) {
        const [before, after] = [run(bytes, argument), run(tuned, argument)];
        expect(after.outcome).toEqual(before.outcome);
        savings.push(before.steps - after.steps);
      }
    }),
    { seed: 7, numRuns: 100 },
  );
  expect(savings.filter((steps) => steps > 0).length).toBeGreaterThan(10);
});
