import type { Fault } from './fault.js';
import type { Input } from './runtime/input.js';
import type { Meter } from './runtime/meter.js';
import type { Output } from './runtime/output.js';
import type { Type } from './values/types.js';
import type { BuiltinValue, Value } from './values/value.js';

export type Comparison = 'less' | 'lessOrEqual' | 'greater' | 'greaterOrEqual' | 'equal' | 'notEqual';

/**
 * A promise that an operation has the usual meaning on common operands, at no extra steps, so that the
 * compiler may write that case in place. `compiler/shortcuts.ts` defines each one. An operation with a
 * shortcut for floats must take a `NumericText` beside a number for its own number.
 */
export type Shortcut =
  | `${'add' | 'subtract' | 'multiply' | 'divide' | 'modulo' | 'negate' | Comparison}${'Integers' | 'Floats'}`
  | 'floorDivideIntegers'
  | `${'join' | 'index' | 'measure' | Comparison}Strings`
  | `${'index' | 'measure' | 'store' | 'push' | 'pop'}Lists`
  | `${'and' | 'or' | 'not' | 'equal' | 'notEqual'}Booleans`
  | `${'make' | 'first' | 'rest'}Pairs`
  | `${'and' | 'or' | 'not'}Truths`
  | 'equalNothing'
  | 'truthiness'
  | 'toFloat'
  | 'toInteger';

/** What an operation may use of the machine that runs it. */
export interface OperationContext extends Meter {
  readonly input: Input;
  readonly output: Output;
}

/** An operator or built-in. `apply` is its whole definition; the other fields only help the compiler. */
export interface Operation {
  /** For `paddock inspect`. A built-in or a table of operators supplies it. */
  name?: string;
  /** Must charge the machine, beforehand, for work that grows with the operands. */
  apply(this: void, machine: OperationContext, a: Value, b: Value, c: Value): Value;
  /** Every type that `apply` can give for operands of these types. Any type, if absent. */
  result?: Type | ((a: Type, b: Type, c: Type) => Type);
  shortcuts?: Shortcut[];
  /** Given a list and a count, it is `repeatList`. */
  repeatsLists?: boolean;
  /** It writes output, so the steps of later statements are not charged ahead of it. */
  prints?: boolean;
}

/** A check that passes a value through unchanged. */
export interface Guard {
  accepts: Type;
  fault(value: Value): Fault;
}

/** An operation as a value that programs can name, pass and call. */
export class Builtin implements BuiltinValue {
  /** By the number of arguments. The operation under `any` gets them as one list. */
  readonly operations: Partial<Record<number | 'any', Operation>> = {};

  constructor(
    readonly name: string,
    operations: Builtin['operations'],
  ) {
    for (const [arity, operation] of Object.entries(operations))
      Object.assign(this.operations, { [arity]: { ...operation, name } });
  }

  get arities(): string[] {
    return Object.keys(this.operations);
  }
}
