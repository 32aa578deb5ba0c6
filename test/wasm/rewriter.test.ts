import { expect, test, vi } from 'vitest';
import { unattendedHost } from '../../src/sandbox/thread-host.js';
import { ModuleRefused } from '../../src/wasm/binary/reader.js';
import { assemble, meter, runMetered } from '../support/wasm.js';
import { testDamage, testMetering, testTuning } from '../support/wasm-properties.js';

testMetering(150);
testDamage(500);
testTuning(8);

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

test('a module that is cut short anywhere is refused, or is a valid shorter one', () => {
  const bytes = assemble('(memory 1) (func (export "main") (loop (br 0)))');
  for (let length = 0; length < bytes.length; length++) {
    const start = bytes.subarray(0, length);
    if (!WebAssembly.validate(start)) expect(() => meter(start)).toThrow(ModuleRefused);
  }
  expect(() => meter(bytes.subarray(0, 8))).toThrow('exactly one memory');
});

test("a guest's thread is told how much memory it has come to need", () => {
  const noteDemand = vi.fn();
  const host = unattendedHost();
  const metered = meter(assemble('(memory 1) (func (export "main") (drop (memory.grow (i32.const 1023))))'));
  runMetered(metered, ({ guest }) => guest.call('main'), {
    host: { ...host, heap: { ...host.heap, noteDemand } },
  });
  expect(noteDemand).toHaveBeenLastCalledWith(1023 * 65_536);
});
