import { describeExcess } from '../run/limit-wording.js';
import type { Limits } from '../run/limits.js';
import type { Failure } from '../run/result.js';

/** Finer than a status: a language picks the opening words of stderr by it. */
export type FaultKind = 'lexical' | 'grammar' | 'name' | 'type' | 'math' | 'limit';

/**
 * Why a program stops. Not an `Error`: a captured host stack would cost time, and would keep the
 * program's memory alive.
 */
export class Fault {
  constructor(
    readonly status: Failure,
    readonly kind: FaultKind,
    readonly message: string,
    readonly hint?: string,
  ) {}
}

export class SyntaxFault extends Fault {
  /** More text could still make the source valid, so a REPL asks for another line. */
  incomplete = false;

  constructor(
    kind: 'lexical' | 'grammar',
    message: string,
    readonly offset: number,
    hint?: string,
  ) {
    super('syntax_error', kind, message, hint);
  }

  unfinished(): this {
    this.incomplete = true;
    return this;
  }
}

export function runtimeFault(kind: 'name' | 'type' | 'math', message: string, hint?: string): Fault {
  return new Fault('runtime_error', kind, message, hint);
}

export function limitFault(limit: keyof Limits, limits: Limits): Fault {
  const { status, message } = describeExcess(limit, limits);
  return new Fault(status, 'limit', message);
}
