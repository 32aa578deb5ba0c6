import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Guard } from '../../engine/operation.js';
import { BOOLEAN, FLOAT, INT, LIST, NOTHING, TEXT, type Type } from '../../engine/values/types.js';
import type { Value } from '../../engine/values/value.js';
import { typeName } from './values.js';

export interface Hint {
  name: string;
  accepts: Type;
}

const ACCEPTED = { int: INT | BOOLEAN, float: FLOAT, bool: BOOLEAN, str: TEXT, list: LIST, nothing: NOTHING };

export const HINTS: ReadonlyMap<string, Hint> = new Map(
  Object.entries(ACCEPTED).map(([name, accepts]) => [name, { name, accepts }]),
);

function mismatch(subject: string, hint: Hint, value: Value): Fault {
  return runtimeFault(
    'type',
    `Type mismatch for '${subject}': expected ${hint.name}, but got ${typeName(value)}`,
  );
}

export function variableGuard(name: string, hint: Hint): Guard {
  return { accepts: hint.accepts, fault: (value) => mismatch(name, hint, value) };
}

/** Undefined for a `nothing` function, whose result is not checked. */
export function resultGuard(name: string, hint: Hint): Guard | undefined {
  if (hint.accepts === NOTHING) return undefined;
  return {
    accepts: hint.accepts,
    fault: (value) =>
      value === null
        ? runtimeFault('type', `Function '${name}' must return a value`)
        : mismatch(name, hint, value),
  };
}

export const iterableGuard: Guard = {
  accepts: TEXT | LIST,
  fault: (value) => runtimeFault('type', `Cannot iterate over ${typeName(value)}`),
};
