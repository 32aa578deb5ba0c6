/**
 * The sites of the active calls, outermost first, then zeros. Tiers write it in place. Outside the arena one array
 * serves every run of a thread, because making one would cost more than a short run.
 */
let shared = new Int32Array(0);

export function emptyCallStack(depth: number): Int32Array {
  if (shared.length <= depth) shared = new Int32Array(depth + 1);
  shared.fill(0, 0, depthOf(shared));
  return shared;
}

export function depthOf(calls: Int32Array): number {
  return calls.indexOf(0);
}
