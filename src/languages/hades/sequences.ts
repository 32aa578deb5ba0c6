/** What Hades does with lists and strings. */
import { ITEM_STEPS } from '../../engine/costs.js';
import { runtimeFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { integerText } from '../../engine/values/integers.js';
import { itemAt, pushItem, repeatList, setItem } from '../../engine/values/lists.js';
import { finderFor } from '../../engine/values/text-search.js';
import { characterAt, isText, repeatText, scanText } from '../../engine/values/text.js';
import { ANY, BOOLEAN, LIST, NEVER, NOTHING, overlaps, SMALL_INT, TEXT } from '../../engine/values/types.js';
import { Float, type Int, isInt, type Value } from '../../engine/values/value.js';
import { clip } from '../../run/source-text.js';
import { equals, FLOAT_TO_INT, invalidOperands, typeFault, typeName } from './values.js';

function asInteger(value: Value): Int | undefined {
  if (isInt(value)) return value;
  return typeof value === 'boolean' ? Number(value) : undefined;
}

function positionIn(meter: Meter, kind: 'List' | 'String', size: number, position: Value): number {
  const integer = asInteger(position);
  if (integer === undefined)
    throw typeFault(
      `${kind} index must be an int, but got ${typeName(position)}`,
      [position],
      position instanceof Float ? FLOAT_TO_INT : undefined,
    );
  if (integer >= -size && integer < size) return Number(integer) + (integer < 0 ? size : 0);
  throw runtimeFault(
    'type',
    `${kind} index ${clip(integerText(meter, integer), 40)} out of range (length ${size})`,
    size > 0 ? `The indexes go from 0 to ${size - 1}` : undefined,
  );
}

export const index: Operation = {
  name: 'item',
  apply(machine, target, position) {
    if (Array.isArray(target))
      return itemAt(target, positionIn(machine, 'List', target.length, position)) ?? null;
    if (isText(target))
      return characterAt(machine, target, positionIn(machine, 'String', target.length, position));
    throw typeFault(`Cannot index ${typeName(target)}`, [target]);
  },
  result: (target) => {
    if (overlaps(target, LIST)) return ANY;
    return overlaps(target, TEXT) ? TEXT : NEVER;
  },
  shortcuts: ['indexLists', 'indexStrings'],
};

export const store: Operation = {
  name: 'store',
  apply(machine, value, target, position) {
    if (!Array.isArray(target)) throw typeFault(`Cannot assign to an item of ${typeName(target)}`, [target]);
    setItem(target, positionIn(machine, 'List', target.length, position), value);
    return value;
  },
  shortcuts: ['storeLists'],
};

export const length: Operation = {
  name: 'len',
  apply(_, value) {
    if (Array.isArray(value) || isText(value)) return value.length;
    throw typeFault(`'len' expects a str or list, but got ${typeName(value)}`, [value]);
  },
  result: SMALL_INT,
  shortcuts: ['measureLists', 'measureStrings'],
};

function listArgument(name: string, value: Value): Value[] {
  if (!Array.isArray(value)) throw typeFault(`'${name}' expects a list, but got ${typeName(value)}`, [value]);
  return value;
}

export const push: Operation = {
  apply(machine, target, item) {
    pushItem(machine, listArgument('push', target), item);
    return null;
  },
  result: NOTHING,
  shortcuts: ['pushLists'],
};

export const pop: Operation = {
  apply(_, target) {
    const item = listArgument('pop', target).pop();
    if (item === undefined) throw runtimeFault('type', 'Cannot pop from an empty list');
    return item;
  },
  shortcuts: ['popLists'],
};

export const contains: Operation = {
  apply(machine, item, container) {
    if (Array.isArray(container)) {
      for (let position = 0; position < container.length; position++) {
        const each = itemAt(container, position) ?? null;
        machine.charge(ITEM_STEPS);
        if (
          typeof each === 'number' && typeof item === 'number' ? each === item : equals(machine, each, item)
        )
          return true;
      }
      return false;
    }
    if (!isText(item) || !isText(container)) throw invalidOperands('in', item, container);
    if (item.length > container.length) return false;
    return finderFor(machine, scanText(machine, item))(scanText(machine, container), 0) >= 0;
  },
  result: BOOLEAN,
};

/** Undefined unless it is given a string or a list, and an integer. */
export function repeat(meter: Meter, sequence: Value, count: Value): Value | undefined {
  const times = asInteger(count);
  if (times === undefined) return undefined;
  if (Array.isArray(sequence)) return repeatList(meter, sequence, Number(times));
  return isText(sequence) ? repeatText(meter, sequence, Number(times)) : undefined;
}
