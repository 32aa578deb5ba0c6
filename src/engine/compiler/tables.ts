/** Where compiled code makes a `Table`: for `[item] * count`. */
import { BYTES_PER_ITEM } from '../costs.js';
import type { ExpressionOf } from '../ir.js';
import type { Operation } from '../operation.js';
import { itemAt, MAX_PREALLOCATED_LENGTH, payForList } from '../values/lists.js';
import { Table } from '../values/table.js';
import type { Value } from '../values/value.js';

/** A shorter list is quicker to make on the heap. */
const MIN_TABLE_LENGTH = 512;

export function mayMakeTable({ operation, operands: [list] }: ExpressionOf<'apply'>): boolean {
  return operation.repeatsLists === true && list?.kind === 'list' && list.items.length === 1;
}

function fitsTable(item: Value | undefined): item is number | boolean {
  return typeof item === 'boolean' || (typeof item === 'number' && item === (item | 0));
}

export function makingTables(apply: Operation['apply']): Operation['apply'] {
  return (machine, list, count) => {
    const isLong = typeof count === 'number' && count >= MIN_TABLE_LENGTH && count <= MAX_PREALLOCATED_LENGTH;
    const item = itemAt(list as Value[], 0);
    if (!isLong || !fitsTable(item) || count * BYTES_PER_ITEM > machine.roomForTables)
      return apply(machine, list, count, null);
    payForList(machine, count);
    machine.offHeapBytes += count * BYTES_PER_ITEM;
    return new Table(item, count);
  };
}
