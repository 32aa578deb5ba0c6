import { COMPARED_LIST_STEPS, ITEM_STEPS } from '../../engine/costs.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { itemAt } from '../../engine/values/lists.js';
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

/** Groups of containers that are equal, or are being compared and equal so far (a union-find). */
class Alike {
  private readonly parents = new Map<Value, Value>();

  /** Puts two in one group, and tells whether they were apart. */
  merge(a: Value, b: Value): boolean {
    const left = this.leaderOf(a);
    const right = this.leaderOf(b);
    if (left !== right) this.parents.set(left, right);
    return left !== right;
  }

  private leaderOf(member: Value): Value {
    const { parents } = this;
    let current = member;
    for (let parent = parents.get(current); parent !== undefined; parent = parents.get(current)) {
      const next = parents.get(parent) ?? parent;
      parents.set(current, next);
      current = next;
    }
    return current;
  }
}

/**
 * The first pair of leaves that differ, in reading order, or the two lengths if one container ends first.
 * Undefined if the values are equal. It does not recurse, and it skips a pair of containers that it knows to be
 * alike, so data that is deep, shared or circular is compared quickly.
 */
export function firstDifference(
  meter: Meter,
  a: Value,
  b: Value,
  structure: Structure,
): [Value, Value] | undefined {
  const stack: Pending[] = [{ left: [a], right: [b], next: 0 }];
  let alike: Alike | undefined;
  let containers = 0;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const left = itemAt(top.left, top.next);
    const right = itemAt(top.right, top.next++);
    if (left === undefined || right === undefined) {
      if (left !== right) return [top.left.length, top.right.length];
      stack.pop();
      continue;
    }
    meter.charge(ITEM_STEPS);
    const parts = structure.partsOf(left, right);
    if (!parts) {
      if (!structure.leavesEqual(meter, left, right)) return [left, right];
    } else if (left !== right && (alike?.merge(left, right) ?? true)) {
      meter.charge(COMPARED_LIST_STEPS);
      if (++containers === CONTAINERS_BEFORE_MEMO) alike = new Alike();
      // A container whose last part this is has nothing more to say, which keeps long chains shallow.
      if (top.next === top.left.length && top.next === top.right.length) stack.pop();
      stack.push({ left: parts[0], right: parts[1], next: 0 });
    }
  }
  return undefined;
}
