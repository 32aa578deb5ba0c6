import type { Meter } from '../../engine/runtime/meter.js';
import type { Value } from '../../engine/values/value.js';

/** How a language's values are taken apart and told apart. */
export interface Structure {
  /** The parts of two values, if they are containers of one kind. */
  partsOf(a: Value, b: Value): [Value[], Value[]] | undefined;
  leavesEqual(meter: Meter, a: Value, b: Value): boolean;
}

interface Pending {
  left: Value[];
  right: Value[];
  next: number;
}

/** Remembering pairs costs more than it saves on small data. */
const CONTAINERS_BEFORE_MEMO = 1000;

/** Opening a pair of containers is several times the work of comparing two leaves. */
const STEPS_PER_CONTAINER = 4;

/**
 * The first pair of leaves that differ, in reading order, or the two lengths if one container ends first.
 * Undefined if the values are equal. It does not recurse, and it skips a pair of containers that it has met
 * before, so data that is deep, shared or circular is compared quickly.
 */
export function firstDifference(
  meter: Meter,
  a: Value,
  b: Value,
  structure: Structure,
): [Value, Value] | undefined {
  const stack: Pending[] = [{ left: [a], right: [b], next: 0 }];
  let partners: Map<Value, Value> | undefined;
  let containers = 0;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const left = top.left[top.next];
    const right = top.right[top.next++];
    if (left === undefined || right === undefined) {
      if (left !== right) return [top.left.length, top.right.length];
      stack.pop();
      continue;
    }
    meter.charge(1);
    const parts = structure.partsOf(left, right);
    if (!parts) {
      if (!structure.leavesEqual(meter, left, right)) return [left, right];
    } else if (left !== right && partners?.get(left) !== right) {
      meter.charge(STEPS_PER_CONTAINER);
      if (++containers > CONTAINERS_BEFORE_MEMO) (partners ??= new Map()).set(left, right);
      // A container whose last part this is has nothing more to say, which keeps long chains shallow.
      if (top.next === top.left.length && top.next === top.right.length) stack.pop();
      stack.push({ left: parts[0], right: parts[1], next: 0 });
    }
  }
  return undefined;
}
