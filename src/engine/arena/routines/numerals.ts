/** Integers to and from their digits. At this size that costs no steps. */
import { give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { byteAt, I32, I64, select } from '../assembly/integers.js';
import { Footprint } from '../footprint.js';
import { MAX_INTEGER } from '../layout.js';
import { allocate } from './host.js';
import { addFootprint, addressOf, DECLINED, integerValue, lengthOfText, textValue } from './values.js';

const ZERO = '0'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);

/** Any so many digits fit 64 bits without a sign. */
const MAX_DIGITS = 19;

export const MAX_NUMERAL_BYTES = MAX_DIGITS + 1;

/** For a plain text. It declines all but digits, perhaps after a minus. */
export const parseInteger = routine([I64], I64, (locals, text) => {
  const [at, end, digit, isNegative] = [locals.add(I32), locals.add(I32), locals.add(I32), locals.add(I32)];
  const number = locals.add(I64);
  return [
    when(lengthOfText(text).isZero(), give(DECLINED)),
    at.set(addressOf(text)),
    end.set(at.plus(lengthOfText(text))),
    at.increase(isNegative.setTo(byteAt(at).is(MINUS))),
    when(at.is(end).or(end.minus(at).isAbove(MAX_DIGITS)), give(DECLINED)),
    repeatWhile(
      at.isBelow(end),
      when(digit.setTo(byteAt(at).minus(ZERO)).isBelowUnsigned(10).isZero(), give(DECLINED)),
      number.set(number.times(10).plus(digit.widened())),
      at.increase(1),
    ),
    when(number.isBelowUnsigned(MAX_INTEGER).isZero(), give(DECLINED)),
    give(integerValue(select(isNegative, number.negated(), number))),
  ];
});

/** Writes a number at `start`, and gives where it ends. */
export const writeNumeral = routine([I32, I64], I32, (locals, start, number) => {
  const [end, at, bound, rest] = [locals.add(I32), locals.add(I32), locals.add(I64), locals.add(I64)];
  return [
    when(number.isBelow(0), byteAt(start).set(MINUS), start.increase(1), number.set(number.negated())),
    end.set(start.plus(1)),
    bound.set(10),
    repeatWhile(number.isBelowUnsigned(bound).isZero(), bound.set(bound.times(10)), end.increase(1)),
    at.set(end),
    repeatWhile(
      at.isAbove(start),
      at.increase(-1),
      rest.set(number.over(10)),
      byteAt(at).set(number.minus(rest.times(10)).low().plus(ZERO)),
      number.set(rest),
    ),
    give(end),
  ];
});

export const numeralOf = routine([I64], I64, (locals, number) => {
  const start = locals.add(I32);
  return [
    start.set(allocate(MAX_NUMERAL_BYTES)),
    addFootprint(Footprint.shortText),
    give(textValue(start, writeNumeral(start, number).minus(start))),
  ];
});
