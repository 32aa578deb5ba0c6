/** The forms of `layout.ts`, as expressions. An operand may be evaluated more than once. */
import { rarely, type Code } from '../assembly/code.js';
import { I32, I64, integer, memory, type Place, type Term } from '../assembly/integers.js';
import { FALSE, List, Marker, NULL, Register, Tag, TAG_BITS, TAG_MASK, VALUE_BYTES } from '../layout.js';

const register = (address: number): Place<32> => memory(I32, address);

export const fuel = register(Register.fuel);
export const site = register(Register.site);
export const depth = register(Register.depth);
export const maxDepth = register(Register.maxDepth);
export const top = register(Register.top);
export const end = register(Register.end);
export const footprint = memory(I64, Register.footprint);
export const boxedStores = memory(I64, Register.boxedStores);

export const NOTHING = integer(I64, NULL);
export const DECLINED = integer(I64, Marker.declined);

export const isInteger = (value: I64): I32 => value.low().and(1).isZero();
export const numberOf = (value: I64): I64 => value.shiftedRight(1);
export const integerValue = (number: I64): I64 => number.shiftedLeft(1);

/** -1, 0 or 1. */
export const signOf = (a: I64, b: I64): I32 => a.isAbove(b).minus(a.isBelow(b));

const hasTag = (value: I64, tag: number): I32 => value.low().and(TAG_MASK).is(tag);
export const addressOf = (value: I64): I32 => value.high();

export function halves(low: Term<32>, high: I32): I64 {
  return high.widened().shiftedLeft(32).or(integer(I32, low).widened());
}

export const isWide = (value: I64): I32 => value.low().is(Tag.wide);
export const isAnyInteger = (value: I64): I32 => isInteger(value).or(isWide(value));

export const isBoolean = (value: I64): I32 => hasTag(value, Tag.boolean);
export const booleanValue = (truth: I32): I64 => truth.shiftedLeft(TAG_BITS).or(FALSE).widened();
export const truthOfBoolean = (value: I64): I32 => value.low().shiftedRightUnsigned(TAG_BITS);

export const isList = (value: I64): I32 => value.low().is(Tag.list);
export const listValue = (address: I32): I64 => halves(Tag.list, address);
export const lengthOfList = (list: I64): Place<32> => memory(I32, addressOf(list), List.length);
export const capacityOf = (list: I64): Place<32> => memory(I32, addressOf(list), List.capacity);
export const itemsOf = (list: I64): Place<32> => memory(I32, addressOf(list), List.items);
export const bytesOfItems = (count: I32): I32 => count.shiftedLeft(Math.log2(VALUE_BYTES));
export const itemOf = (list: I64, index: I32): Place<64> =>
  memory(I64, itemsOf(list).plus(bytesOfItems(index)));

export const isPlainText = (value: I64): I32 => hasTag(value, Tag.text);
export const isJoined = (value: I64): I32 => hasTag(value, Tag.joined);

/** Plain or joined. The two tags differ in one bit. */
export function isText(value: I64): I32 {
  return value
    .low()
    .and(TAG_MASK ^ Tag.text ^ Tag.joined)
    .is(Tag.text);
}

export const isCharacter = (value: I64): I32 => value.low().is(Tag.text + (1 << TAG_BITS));
export const lengthOfText = (text: I64): I32 => text.low().shiftedRightUnsigned(TAG_BITS);

export function textValue(address: I32, length: Term<32>, tag: number = Tag.text): I64 {
  return halves(integer(I32, length).shiftedLeft(TAG_BITS).or(tag), address);
}

export function addFootprint(bytes: Term<32>): Code {
  return footprint.increase(integer(I32, bytes).widened());
}

const isBeyond31Bits = (value: I64): I32 =>
  value
    .plus(2 ** 32)
    .shiftedRightUnsigned(33)
    .isNot(0);

/** For every value that goes into a list, `times` over. A `Wide` counts double, as its BigInt may be longer. */
export function noteStored(value: I64, times: Term<32> = 1): Code {
  const boxes = isInteger(value).plus(isWide(value).times(2));
  return rarely(isBeyond31Bits(value), boxedStores.increase(boxes.times(times).widened()));
}
