/** A large spec is parsed in the store's thread, and reaches the main one in slices that are each quick to take in. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import type { TestCase } from '../judge/model.js';
import { MIB } from '../run/limits.js';
import { moving } from './calls.js';
import type { BatchSpec } from './store.js';

const SLICE_BYTES = MIB;

export interface SlicedSpec {
  spec: BatchSpec;
  /** If there are any, these are the spec's tests, serialized. */
  tests: Uint8Array[];
  bytes: number;
}

export function sliceSpec(json: string): SlicedSpec {
  const spec = JSON.parse(json) as BatchSpec;
  if (json.length <= SLICE_BYTES) return { spec, tests: [], bytes: json.length };
  const tests = spec.rubric.tests.splice(0).map((test) => new Uint8Array(serialize(test)));
  return moving(
    { spec, tests, bytes: json.length },
    tests.map(({ buffer }) => buffer),
  );
}

export async function joinSpec({ spec, tests }: SlicedSpec): Promise<BatchSpec> {
  let bytes = 0;
  for (const test of tests) {
    spec.rubric.tests.push(deserialize(test) as TestCase);
    bytes += test.length;
    if (bytes < SLICE_BYTES) continue;
    bytes = 0;
    await nextTurn();
  }
  return spec;
}
