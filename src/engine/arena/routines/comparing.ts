/** Truth, order and equality as Python has them. Each gives `UNKNOWN`, having charged nothing, for what it leaves out. */
import { COMPARED_LIST_STEPS, ITEM_STEPS } from '../../costs.js';
import { type Code, give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { byteAt, choose, I32, I64, integer } from '../assembly/integers.js';
import { NULL } from '../layout.js';
import { charge, refund } from './host.js';
import { isLong } from './text.js';
import {
  addressOf,
  isAnyInteger,
  isBoolean,
  isInteger,
  isList,
  isPlainText,
  isText,
  itemOf,
  lengthOfList,
  lengthOfText,
  signOf,
  textValue,
  truthOfBoolean,
} from './values.js';
import { compareWide } from './wide-integers.js';

export const UNKNOWN = 2;

const answer = (number: number): Code => give(integer(I32, number));
const unknownAfter = (steps: I32): Code => [refund(steps), answer(UNKNOWN)];
const both = (test: (value: I64) => I32, a: I64, b: I64): I32 => test(a).and(test(b));
const signOfCounts = (a: I32, b: I32): I32 => signOf(a.widened(), b.widened());

export const truthOf = routine([I64], I32, (_, value) => [
  when(isAnyInteger(value), give(value.isNot(0))),
  when(isBoolean(value), give(truthOfBoolean(value))),
  when(isList(value), give(lengthOfList(value).isNot(0))),
  when(isText(value), give(lengthOfText(value).isNot(0))),
  when(value.is(NULL), answer(0)),
  answer(UNKNOWN),
]);

/** -1, 0 or 1, for plain texts. */
const compareTexts = routine([I64, I64], I32, (locals, a, b) => {
  const index = locals.add(I32);
  const [left, right] = [byteAt(addressOf(a).plus(index)), byteAt(addressOf(b).plus(index))];
  return [
    repeatWhile(
      index.isBelow(lengthOfText(a)).and(index.isBelow(lengthOfText(b))),
      when(left.isNot(right), give(signOfCounts(left, right))),
      index.increase(1),
    ),
    give(signOfCounts(lengthOfText(a), lengthOfText(b))),
  ];
});

/** The same for two integers, or two plain texts of which one is short. */
const compareLeaves = routine([I64, I64], I32, (_, a, b) => [
  when(both(isInteger, a, b), give(signOf(a, b))),
  when(both(isPlainText, a, b).and(both(isLong, a, b).isZero()), give(compareTexts(a, b))),
  when(both(isAnyInteger, a, b), give(compareWide(a, b))),
  answer(UNKNOWN),
]);

const OPENING_STEPS = ITEM_STEPS + COMPARED_LIST_STEPS;

/** -1, 0 or 1, for such leaves, or two lists of them. The steps are those of `firstDifference`. */
export const compare = routine([I64, I64], I32, (locals, a, b) => {
  const [index, sign] = [locals.add(I32), locals.add(I32)];
  return [
    when(both(isList, a, b).isZero(), give(compareLeaves(a, b))),
    when(a.is(b), charge(ITEM_STEPS), answer(0)),
    charge(OPENING_STEPS),
    repeatWhile(
      sign
        .isZero()
        .and(index.isBelow(lengthOfList(a)))
        .and(index.isBelow(lengthOfList(b))),
      sign.set(compareLeaves(itemOf(a, index), itemOf(b, index))),
      when(sign.is(UNKNOWN), unknownAfter(index.times(ITEM_STEPS).plus(OPENING_STEPS))),
      charge(ITEM_STEPS),
      index.increase(1),
    ),
    give(choose(sign, sign, signOfCounts(lengthOfList(a), lengthOfList(b)))),
  ];
});

/** Zero for equal values, and -1 or 1 for others. */
export const difference = routine([I64, I64], I32, (_, a, b) => [
  when(
    a
      .is(NULL)
      .or(b.is(NULL))
      .or(both(isBoolean, a, b)),
    give(a.isNot(b)),
  ),
  when(both(isText, a, b).and(lengthOfText(a).isNot(lengthOfText(b))), answer(1)),
  when(both(isList, a, b), when(lengthOfList(a).isNot(lengthOfList(b)), answer(1))),
  give(compare(a, b)),
]);

/** Whether a list of such leaves has one. */
export const contains = routine([I64, I64], I32, (locals, list, item) => {
  const [index, sign, each] = [locals.add(I32), locals.add(I32), locals.add(I64)];
  return [
    sign.set(1),
    repeatWhile(
      sign.isNot(0).and(index.isBelow(lengthOfList(list))),
      each.set(itemOf(list, index)),
      sign.set(choose(both(isInteger, each, item), each.isNot(item), compareLeaves(each, item))),
      when(sign.is(UNKNOWN), unknownAfter(index.times(ITEM_STEPS))),
      charge(ITEM_STEPS),
      index.increase(1),
    ),
    give(sign.isZero()),
  ];
});

/** Trying a longer part at every place would hide too much work in a step. */
const MAX_PART = 8;

/** Whether a short text has a part. */
export const containsPart = routine([I64, I64], I32, (locals, text, part) => {
  const start = locals.add(I32);
  const length = lengthOfText(part);
  return [
    when(isLong(text).or(length.isAbove(MAX_PART)), answer(UNKNOWN)),
    repeatWhile(
      start.plus(length).isAtMost(lengthOfText(text)),
      when(compareTexts(textValue(addressOf(text).plus(start), length), part).isZero(), answer(1)),
      start.increase(1),
    ),
    answer(0),
  ];
});
