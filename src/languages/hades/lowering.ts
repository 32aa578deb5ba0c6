/** The parts of Hades that the shared tree has no single node for. */
import type { Guard, Operation } from '../../engine/operation.js';
import { apply, applyFree, constant, guarded, type Node, type NodeOf } from '../../engine/tree.js';
import { BOOLEAN, SMALL_INT } from '../../engine/values/types.js';
import { iterableGuard } from './hints.js';
import { index, length, store } from './sequences.js';

/** What can stand left of an assignment. */
export type Target = NodeOf<'name'> | { kind: 'element'; list: Node; position: Node; at: number };

export interface Assignment {
  target: Target;
  /** Set for `+=` and its kin. */
  operation: Operation | undefined;
  at: number;
}

export function targetOf(node: Node): Target | undefined {
  if (node.kind === 'name') return node;
  if (node.kind !== 'apply' || node.operation !== index) return undefined;
  const [list, position] = node.operands;
  return list && position && { kind: 'element', list, position, at: node.at };
}

/** Evaluates a node once, as the next of `steps`, and gives a node for its value. */
function once(value: Node, steps: Node[]): Node {
  if (value.kind === 'constant') return value;
  const holder = Symbol();
  steps.push({ kind: 'hold', holder, value, at: value.at });
  return { kind: 'held', holder, at: value.at };
}

function write(target: Target, value: Node): Node {
  const { at } = target;
  if (target.kind === 'name') return { kind: 'assign', name: target.name, value, at };
  return apply(store, [value, target.list, target.position], at);
}

/** Reads and then writes a target, whose own parts are evaluated only once. */
function update(target: Target, steps: Node[], change: (old: Node) => Node): Node {
  if (target.kind === 'name') return write(target, change(target));
  const fixed = { ...target, list: once(target.list, steps), position: once(target.position, steps) };
  return write(fixed, change(apply(index, [fixed.list, fixed.position], target.at)));
}

/** `a = b += value`, from the right. However long the chain, the result is flat. */
export function assignments(chain: Assignment[], rightmost: Node): Node {
  const steps: Node[] = [];
  const last = chain.reduceRight((value, { target, operation, at }, position) => {
    const isInnermost = position === chain.length - 1;
    if (!operation) return write(target, isInnermost ? value : once(value, steps));
    const right = once(value, steps);
    return update(target, steps, (old) => apply(operation, [old, right], at));
  }, rightmost);
  return { kind: 'sequence', body: [...steps, last], at: last.at };
}

/** `x++` and `x--`, which give the old value. */
export function postfix(target: Target, operation: Operation, at: number): Node {
  const steps: Node[] = [];
  let before = constant(null, at);
  const written = update(target, steps, (old) => {
    before = once(old, steps);
    return apply(operation, [before, constant(1, at)], at);
  });
  return { kind: 'sequence', body: [...steps, written, before], at };
}

const isBefore: Operation = {
  name: 'before',
  apply: (_, a, b) => Number(a) < Number(b),
  result: BOOLEAN,
  shortcuts: ['lessIntegers'],
};
const advance: Operation = {
  name: 'advance',
  apply: (_, a, b) => Number(a) + Number(b),
  result: SMALL_INT,
  shortcuts: ['addIntegers'],
};

/** Reads the list live, by index. The variable belongs to the scope of each pass. */
export function forIn(name: string, guard: Guard, iterable: Node, body: Node[], at: number): Node {
  const steps: Node[] = [];
  const items = once(guarded(iterableGuard, iterable, iterable.at), steps);
  const holder = Symbol();
  const position: Node = { kind: 'held', holder, at };
  const item = guarded(guard, applyFree(index, [items, position], at), at);
  const loop: Node = {
    kind: 'loop',
    test: applyFree(isBefore, [position, applyFree(length, [items], at)], at),
    testFirst: true,
    body: {
      kind: 'block',
      body: [{ kind: 'declare', name, value: item, ifDeclared: 'replace', at }, ...body],
      at,
    },
    step: { kind: 'hold', holder, value: applyFree(advance, [position, constant(1, at)], at), at },
    at,
  };
  return {
    kind: 'sequence',
    body: [...steps, { kind: 'hold', holder, value: constant(0, at), at }, loop],
    at,
  };
}
