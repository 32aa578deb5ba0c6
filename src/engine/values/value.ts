import type { Text } from './text.js';

/** A `number` whenever it is a safe integer (and never -0), a `bigint` only beyond that. */
export type Int = number | bigint;

/** Boxed, so that a bare `number` is always an integer. The compiler unboxes what it can prove. */
export class Float {
  constructor(readonly value: number) {}
}

/** Text that reads as a number. Arithmetic may take it for that number. */
export class NumericText {
  constructor(
    readonly text: Text,
    readonly number: Int | Float,
  ) {}
}

/** The cell of a linked list. */
export class Pair {
  constructor(
    readonly first: Value,
    readonly rest: Value,
  ) {}
}

export interface Signature {
  name: string;
  arity: number;
}

/** A function of the program. Each tier adds what it needs to call one. */
export abstract class Closure {
  constructor(readonly definition: Signature) {}
}

/** A function of the language. `Builtin` is the only kind. */
export interface BuiltinValue {
  readonly name: string;
  readonly arities: string[];
}

/**
 * A value that only one language has, such as a tuple. Not a base class, because a derived class is
 * slower to construct.
 */
export interface LanguageValue {
  readonly isLanguageValue: true;
}

export type Value =
  Int | Float | boolean | null | Text | Value[] | NumericText | Pair | Closure | BuiltinValue | LanguageValue;

export function isInt(value: Value): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}
