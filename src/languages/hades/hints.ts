import { type Fault, runtimeFault } from '../../engine/fault.js';
import type { Guard } from '../../engine/operation.js';
import { BOOLEAN, FLOAT, INT, LIST, NOTHING, TEXT, type Type } from '../../engine/values/types.js';
import { Float, isInt, type Value } from '../../engine/values/value.js';
import { foreignNameHint } from '../shared/advice.js';
import { didYouMean, intendedWord } from '../shared/spelling.js';
import { FLOAT_TO_INT, readsAsNumber, typeFault, typeName } from './values.js';

export interface Hint {
  name: string;
  accepts: Type;
}

const ACCEPTED = { int: INT | BOOLEAN, float: FLOAT, bool: BOOLEAN, str: TEXT, list: LIST, nothing: NOTHING };

export const HINTS: ReadonlyMap<string, Hint> = new Map(
  Object.entries(ACCEPTED).map(([name, accepts]) => [name, { name, accepts }]),
);

const FOREIGN_TYPES = {
  'integer long number': 'int',
  'double real decimal': 'float',
  boolean: 'bool',
  'string text char': 'str',
  'array vector': 'list',
  'void none null': 'nothing',
};

export function unknownTypeHint(word: string): string {
  const types = [...HINTS.keys()];
  const meant = foreignNameHint({ names: FOREIGN_TYPES }, word.toLowerCase()) ?? intendedWord([word], types);
  return didYouMean(meant) ?? `The types are ${types.join(', ')}`;
}

function conversionTo(type: string, value: Value): string | undefined {
  if (type === 'int' && value instanceof Float) return FLOAT_TO_INT;
  const isConvertible =
    type === 'str' || (['int', 'float'].includes(type) && (readsAsNumber(value) || isInt(value)));
  return isConvertible ? `Convert it with ${type}(x)` : undefined;
}

function mismatch(subject: string, hint: Hint, value: Value): Fault {
  return typeFault(
    `Type mismatch for '${subject}': expected ${hint.name}, but got ${typeName(value)}`,
    [value],
    conversionTo(hint.name, value),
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
        ? runtimeFault(
            'type',
            `Function '${name}' must return a value`,
            "End every path through it with '=> VALUE'",
          )
        : mismatch(name, hint, value),
  };
}

export const iterableGuard: Guard = {
  accepts: TEXT | LIST,
  fault: (value) => typeFault(`Cannot iterate over ${typeName(value)}`, [value]),
};
