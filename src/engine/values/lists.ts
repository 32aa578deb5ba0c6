/**
 * Making lists and reaching their items, in code that all programs share.
 *
 * V8 keeps a list of numbers unboxed, at a third of the size. But a `[]`, a `new Array` or a `list[index]` that
 * has met other lists boxes those that it meets later, so a program's memory would depend on what ran before
 * it. The forms used here remember nothing. Compiled code may use the plain ones, since it is the program's own.
 * Besides, an item may be a `Table`, which only `itemAt` knows.
 */
import { BYTES_PER_ITEM } from '../costs.js';
import type { Meter } from '../runtime/meter.js';
import { unpacked } from './table.js';
import type { Value } from './value.js';

/** Past about twice this, growing an array ends the whole process instead of throwing. */
export const MAX_LIST_LENGTH = 2 ** 26;

/** V8 makes a longer array of holes as a slow dictionary. */
export const MAX_PREALLOCATED_LENGTH = 2 ** 24;

/** With no holes, nor has any list that is cut or joined from it. V8 reads such a list with fewer checks. */
const ZEROS: Value[] = [];
while (ZEROS.length < 2 ** 13) ZEROS.push(0);

/** Refuses a list that does not fit beside what the program holds. */
export function reserveList(meter: Meter, length: number): void {
  meter.reserve(length > MAX_LIST_LENGTH ? Infinity : length * BYTES_PER_ITEM);
}

export function payForList(meter: Meter, length: number): void {
  reserveList(meter, length);
  meter.touch(length * BYTES_PER_ITEM);
}

/** It has room for four items. The first push onto a `[]` would make room for seventeen. */
export function emptyList(): Value[] {
  return Array<Value>();
}

/** A list to be filled from its start with this many items. */
export function listWithRoom(length: number): Value[] {
  return Array<Value>(length <= MAX_PREALLOCATED_LENGTH ? length : 0);
}

/** Undefined past the end. */
export function itemAt(list: Value[], index: number): Value | undefined {
  return unpacked(list.at(index));
}

/** `index` is within the list. */
export function setItem(list: Value[], index: number, item: Value): void {
  // A list that holds anything but numbers is boxed already.
  if (typeof list.at(index) === 'number') list.fill(item, index, index + 1);
  else list[index] = item;
}

export function pushItem(meter: Meter, list: Value[], item: Value): void {
  if (list.length >= MAX_LIST_LENGTH) reserveList(meter, list.length + 1);
  list.push(item);
}

export function joinLists(meter: Meter, a: Value[], b: Value[]): Value[] {
  payForList(meter, a.length + b.length);
  return a.concat(b);
}

export function repeatList(meter: Meter, list: Value[], times: number): Value[] {
  const first = itemAt(list, 0);
  if (times <= 0 || first === undefined) return emptyList();
  const total = list.length * times;
  payForList(meter, total);
  let block = list.length === 1 ? copiesOf(first, Math.min(total, ZEROS.length)) : list.slice();
  while (block.length * 2 <= Math.min(total, ZEROS.length)) block = block.concat(block);
  if (block.length === total) return block;
  const others = Array<Value[]>(Math.floor(total / block.length) - 1).fill(block);
  return block.concat(...others, block.slice(0, total % block.length));
}

function copiesOf(item: Value, count: number): Value[] {
  const zeros = ZEROS.slice(0, count);
  return item === 0 ? zeros : zeros.fill(item);
}
