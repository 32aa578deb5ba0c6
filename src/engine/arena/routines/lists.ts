import { BYTES_PER_ITEM } from '../../costs.js';
import { type Code, either, give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { copyBytes, I32, I64, memory, type Place, select, type Term } from '../assembly/integers.js';
import { Footprint } from '../footprint.js';
import { ARENA_BYTES, List, VALUE_BYTES } from '../layout.js';
import { allocate, claim, touch } from './host.js';
import {
  addFootprint,
  addressOf,
  bytesOfItems,
  capacityOf,
  footprint,
  itemsOf,
  lengthOfList,
  listValue,
  noteStored,
  top,
} from './values.js';

/** More than the arena holds. A greater count is cut down to it, so that nothing overflows before the run is given up. */
const TOO_MANY = ARENA_BYTES / VALUE_BYTES;

const capped = (count: I64): I64 => select(count.isBelow(TOO_MANY), count, TOO_MANY);

/** As `emptyList` has. */
const EMPTY_CAPACITY = 4;

/** A full list doubles, and gains this many places more. */
const EXTRA_PLACES = 16;

const footprintOf = (list: I64): I32 => capacityOf(list).times(BYTES_PER_ITEM).plus(Footprint.list);

/** Begins a list at the top. Until `closeList`, whatever is claimed is its items. */
export function openList(list: Place<64>): Code {
  return [list.set(listValue(top)), claim(List.bytes), itemsOf(list).set(top)];
}

export function closeList(list: I64, length: I32): Code {
  return [
    lengthOfList(list).set(length),
    capacityOf(list).set(length),
    when(length.isZero(), claim(EMPTY_CAPACITY * VALUE_BYTES), capacityOf(list).set(EMPTY_CAPACITY)),
    addFootprint(footprintOf(list)),
  ];
}

/** It gives the list's address, and leaves its items to be set. There may be up to twice `TOO_MANY`. */
export const newList = routine([I32], I32, (locals, length) => {
  const list = locals.add(I64);
  return [openList(list), claim(bytesOfItems(length)), closeList(list, length), give(addressOf(list))];
});

/** For the newest value of all, if nothing else can have seen it. */
export function dropList(list: I64): Code {
  return [top.set(addressOf(list)), footprint.set(footprint.minus(footprintOf(list).widened()))];
}

export const growList = routine([I64], undefined, (locals, list) => {
  const [added, larger] = [locals.add(I32), locals.add(I32)];
  const bytes = bytesOfItems(capacityOf(list));
  return [
    added.set(capacityOf(list).plus(EXTRA_PLACES)),
    either(itemsOf(list).plus(bytes).is(top), claim(bytesOfItems(added)), [
      larger.set(allocate(bytes.plus(bytesOfItems(added)))),
      copyBytes(larger, itemsOf(list), bytes),
      itemsOf(list).set(larger),
    ]),
    capacityOf(list).increase(added),
    addFootprint(added.times(Footprint.addedItem)),
  ];
});

/** Copies so many items, and notes each as stored so many times. */
const copyValues = routine([I32, I32, I32, I32], undefined, (locals, to, from, count, times) => {
  const item = locals.add(I64);
  return [
    copyBytes(to, from, bytesOfItems(count)),
    repeatWhile(
      count.isAbove(0),
      item.set(memory(I64, from.plus(bytesOfItems(count.setTo(count.minus(1)))))),
      noteStored(item, times),
    ),
  ];
});

const copyItems = (to: I32, list: I64, times: Term<32>): Code =>
  copyValues(to, itemsOf(list), lengthOfList(list), times);

/** A literal of constants, from the address and the number of its items. */
export const copyLiteral = routine([I32, I32], I64, (locals, from, length) => {
  const list = locals.add(I64);
  return [list.set(listValue(newList(length))), copyValues(itemsOf(list), from, length, 1), give(list)];
});

/** As `payForList`. */
function makeList(list: Place<64>, length: I32): Code {
  return [list.set(listValue(newList(length))), touch(length.times(BYTES_PER_ITEM))];
}

export const joinLists = routine([I64, I64], I64, (locals, a, b) => {
  const list = locals.add(I64);
  return [
    makeList(list, lengthOfList(a).plus(lengthOfList(b))),
    copyItems(itemsOf(list), a, 1),
    copyItems(itemsOf(list).plus(bytesOfItems(lengthOfList(a))), b, 1),
    give(list),
  ];
});

/** `times` is a number. */
export const repeatList = routine([I64, I64], I64, (locals, part, times) => {
  const [list, filled, missing] = [locals.add(I64), locals.add(I32), locals.add(I32)];
  const length = capped(lengthOfList(part).widened().times(capped(times)));
  return [
    when(times.isAtMost(0).or(lengthOfList(part).isZero()), give(listValue(newList(0)))),
    makeList(list, length.low()),
    copyItems(itemsOf(list), part, times.low()),
    filled.set(bytesOfItems(lengthOfList(part))),
    repeatWhile(
      missing.setTo(bytesOfItems(lengthOfList(list)).minus(filled)).isAbove(0),
      copyBytes(itemsOf(list).plus(filled), itemsOf(list), select(missing.isBelow(filled), missing, filled)),
      filled.increase(filled),
    ),
    give(list),
  ];
});
