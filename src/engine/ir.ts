/**
 * The IR that all tiers run. Names are resolved, step costs are written in, and only statements call,
 * branch or assign. Expressions are therefore shallow, and only statements need an explicit stack.
 */
import type { Fault } from './fault.js';
import type { Guard, Operation } from './operation.js';
import type { Value } from './values/value.js';

/** A place in the source. The IR refers to one by its index in the program's table, which is never 0. */
export interface Site {
  source: string;
  offset: number;
  functionName: string;
}

/** Stands for the site of the call that entered the running function. */
export const CALLER_SITE = -1;

export interface Scope {
  variables: Variable[];
  /** How many of the variables live in an environment. */
  cellCount: number;
}

export interface Variable {
  /** Unique in the program. */
  id: number;
  /** Undefined for a temporary. */
  name: string | undefined;
  /** Its place in the frame of the function that owns it. */
  slot: number;
  /** It is a temporary that is stored in one place, and read soon after. */
  isFleeting: boolean;
  /** Set if a closure sees it or it may be unbound: it then lives in an environment of its scope. */
  cell: { scope: Scope; index: number } | undefined;
}

/** The variables that a name may mean, innermost first. Lists share their tails. */
export interface Candidate {
  variable: Variable;
  /** It is surely bound, and so is the last. */
  certain: boolean;
  next: Candidate | undefined;
  length: number;
}

export type Expression =
  | { kind: 'constant'; value: Value }
  | { kind: 'read'; variable: Variable }
  | { kind: 'lookup'; candidates: Candidate; otherwise: Expression }
  | { kind: 'isBound'; variable: Variable }
  | { kind: 'apply'; operation: Operation; operands: Expression[]; site: number; height: number }
  | { kind: 'guard'; guard: Guard; value: Expression; site: number; height: number }
  | { kind: 'list'; items: Expression[]; height: number }
  | { kind: 'closure'; definition: FunctionDefinition }
  | { kind: 'fail'; fault: () => Fault; site: number };

export type Statement =
  /** Charges the steps of the straight run of statements that it starts, and hastens the poll by `effort`. */
  | { kind: 'tick'; steps: number; effort: number; site: number }
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'store'; variable: Variable; value: Expression }
  /** Stores to the first candidate that is bound, or else evaluates `otherwise`, which fails. */
  | { kind: 'assign'; candidates: Candidate; value: Expression; otherwise: Expression }
  | { kind: 'if'; test: Expression; then: Block; otherwise: Block | undefined }
  | { kind: 'block'; block: Block }
  | { kind: 'exit'; block: Block }
  /** With `tail` as its result, it returns what the callee returns and uses no depth. */
  | {
      kind: 'call';
      callee: Expression;
      calleeName: string | undefined;
      args: Expression[];
      result: Variable | 'tail';
      site: number;
    }
  | { kind: 'return'; value: Expression };

export interface Block {
  id: number;
  statements: Statement[];
  scope: Scope | undefined;
  /** It starts again at its end, until an `exit` leaves it. */
  repeats: boolean;
  /** The block that holds it, and the index of the statement after it there. A function's body has none. */
  outer: Block | undefined;
  resumeAt: number;
}

export interface FunctionDefinition {
  /** Unique in the program, and lower for a function whose text ends earlier. */
  id: number;
  name: string;
  arity: number;
  /** The variables that belong to no scope. The first `arity` of them, in the first slots, receive the arguments. */
  temporaries: Variable[];
  slotCount: number;
  /** Every path through it ends in a return or a tail call. */
  body: Block;
}

export function blocksOf(statement: Statement): Block[] {
  if (statement.kind === 'block') return [statement.block];
  if (statement.kind !== 'if') return [];
  return statement.otherwise ? [statement.then, statement.otherwise] : [statement.then];
}

/** A block's statements, and those of the blocks inside it. */
export function* statementsIn(block: Block): Generator<Statement, undefined> {
  const pending = [block];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const statement of next.statements) {
      yield statement;
      pending.push(...blocksOf(statement));
    }
  }
}

export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'if') return [statement.test];
  if (statement.kind === 'call') return [statement.callee, ...statement.args];
  return 'value' in statement ? [statement.value] : [];
}

export function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'guard') return [expression.value];
  if (expression.kind === 'list') return expression.items;
  return expression.kind === 'apply' ? expression.operands : [];
}

/** A shorter literal is quicker to build item by item. */
const MIN_CONSTANT_ITEMS = 8;

/** The items of a long literal, if all are constants. */
export function constantsOf({ items }: ExpressionOf<'list'>): Value[] | undefined {
  const constants = items.flatMap((item) => (item.kind === 'constant' ? [item.value] : []));
  return constants.length === items.length && items.length >= MIN_CONSTANT_ITEMS ? constants : undefined;
}

export function candidateList(first: Candidate): Candidate[] {
  const list: Candidate[] = [];
  for (let each: Candidate | undefined = first; each; each = each.next) list.push(each);
  return list;
}

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };
export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
