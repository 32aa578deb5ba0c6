import { type Code, give, repeatWhile, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import {
  choose,
  I32,
  I64,
  integer,
  isProductUnder,
  type Place,
  roughQuotient,
} from '../assembly/integers.js';
import { MAX_INTEGER } from '../layout.js';
import { DECLINED, integerValue } from './values.js';

/** Of two numbers. A little under the largest integer, which allows for rounding. */
export const productFits = (a: I64, b: I64): I32 => isProductUnder(a, b, Number(MAX_INTEGER) * 0.999);

/** Brings a number from (-modulus, modulus) into [0, modulus). */
function lifted(number: I64, modulus: I64, scratch: Place<64>): I64 {
  return scratch.setTo(number).plus(scratch.shiftedRight(63).and(modulus));
}

/** Python's remainder, for a positive modulus. It serves two numbers and two values alike. */
export function floorRemainder(number: I64, modulus: I64, scratch: Place<64>): I64 {
  return lifted(number.remainder(modulus), modulus, scratch);
}

const HALF_BITS = 31;

/** `(a * b + c) % modulus`, all of them numbers, though the product need not fit. The modulus is positive. */
export const remainderOfProduct = routine([I64, I64, I64, I64], I64, (locals, a, b, c, modulus) => {
  const [result, part, scratch] = [locals.add(I64), locals.add(I64), locals.add(I64)];
  const reduce = (number: Place<64>): Code =>
    number.set(choose(number.isBelowUnsigned(modulus), number, floorRemainder(number, modulus, scratch)));
  const belowTwice = (number: I64): I64 => lifted(number.minus(modulus), modulus, scratch);
  // For a factor of up to 2^31 the rough quotient is off by one at most, and what is left survives wrapping around.
  const timesHalf = (number: I64, factor: I64): I64 =>
    belowTwice(
      lifted(
        number.times(factor).minus(roughQuotient(number, factor, modulus).times(modulus)),
        modulus,
        scratch,
      ),
    );
  return [
    [a, b, c].map(reduce),
    result.set(belowTwice(timesHalf(a, b.and(2 ** HALF_BITS - 1)).plus(c))),
    when(
      b.setTo(b.shiftedRight(HALF_BITS)).isNot(0),
      part.set(timesHalf(a, b)),
      result.set(belowTwice(timesHalf(part, integer(I64, 2 ** HALF_BITS)).plus(result))),
    ),
    give(result),
  ];
});

/** Of two numbers. It gives a value, and declines what would not fit. */
export const power = routine([I64, I64], I64, (locals, base, exponent) => {
  const result = locals.add(I64);
  return [
    when(exponent.isBelow(0), give(DECLINED)),
    result.set(1),
    repeatWhile(
      exponent.isAbove(0),
      when(
        exponent.low().and(1),
        when(productFits(result, base).isZero(), give(DECLINED)),
        result.set(result.times(base)),
      ),
      when(
        exponent.setTo(exponent.shiftedRight(1)).isAbove(0),
        when(productFits(base, base).isZero(), give(DECLINED)),
        base.set(base.times(base)),
      ),
    ),
    give(integerValue(result)),
  ];
});
