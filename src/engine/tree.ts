/** The tree that every front end lowers its language to. The resolver turns it into the IR. */
import type { Guard, Operation } from './operation.js';
import type { Value } from './values/value.js';

export type NameUse = 'read' | 'call' | 'assign';

/** A place for a value that a lowering needs twice. Its identity is its name. */
export type Holder = symbol;

export interface Parameter {
  name: string;
  guard?: Guard;
}

export interface Branch {
  /** Must give a boolean. */
  test: Node;
  body: Node;
}

/** Every node gives a value (nothing, if it has no better one). `at` is its offset in the source. */
export type Node = { at: number } & (
  | { kind: 'constant'; value: Value }
  | { kind: 'name'; name: string; use: NameUse }
  | { kind: 'declare'; name: string; value: Node; ifDeclared: 'replace' | 'fail' }
  | { kind: 'assign'; name: string; value: Node }
  | { kind: 'hold'; holder: Holder; value: Node }
  | { kind: 'held'; holder: Holder }
  /** `free` marks the plumbing of a lowering, which costs no step. */
  | { kind: 'apply'; operation: Operation; operands: Node[]; free?: boolean }
  | { kind: 'guard'; guard: Guard; value: Node }
  | { kind: 'list'; items: Node[] }
  /** With `givesLast`, the function gives its last node's value, and a call there uses no depth. */
  | { kind: 'function'; name: string; parameters: Parameter[]; body: Node[]; givesLast: boolean }
  | { kind: 'call'; callee: Node; args: Node[] }
  /** Both give their last node's value; only a block is a new scope. */
  | { kind: 'sequence' | 'block'; body: Node[] }
  | { kind: 'if'; branches: Branch[]; otherwise?: Node | undefined }
  /** `continue` goes on with `step`, then the test. */
  | { kind: 'loop'; test: Node; testFirst: boolean; body: Node; step?: Node }
  | { kind: 'break' | 'continue' }
  | { kind: 'return'; value: Node }
);

export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

export function constant(value: Value, at: number): Node {
  return { kind: 'constant', value, at };
}

export function apply(operation: Operation, operands: Node[], at: number): Node {
  return { kind: 'apply', operation, operands, at };
}

export function applyFree(operation: Operation, operands: Node[], at: number): Node {
  return { kind: 'apply', operation, operands, free: true, at };
}

export function guarded(guard: Guard, value: Node, at: number): Node {
  return { kind: 'guard', guard, value, at };
}
