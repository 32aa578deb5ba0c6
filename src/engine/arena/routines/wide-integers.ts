/** Arithmetic on values that are integers of either form. None of it costs steps, and each may decline. */
import { give, when } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { choose, I32, I64, memory } from '../assembly/integers.js';
import { Tag, Wide } from '../layout.js';
import { allocate } from './host.js';
import { remainderOfProduct } from './integers.js';
import { addressOf, DECLINED, halves, integerValue, isInteger, isWide, numberOf, signOf } from './values.js';

const HALF = 2 ** 32;

/** Zero, or all ones for a negative number. */
const signBits = (number: I64): I64 => number.shiftedRight(63);
const has63Bits = (number: I64): I32 => numberOf(integerValue(number)).is(number);

const lowOf = (value: I64): I64 =>
  choose(isWide(value), memory(I64, addressOf(value), Wide.low), numberOf(value));
const highOf = (value: I64): I64 =>
  choose(isWide(value), memory(I64, addressOf(value), Wide.high), signBits(value));

const fromHalves = routine([I64, I64], I64, (locals, low, high) => {
  const address = locals.add(I32);
  return [
    when(high.is(signBits(low)).and(has63Bits(low)), give(integerValue(low))),
    when(has63Bits(high).isZero(), give(DECLINED)),
    address.set(allocate(Wide.bytes)),
    memory(I64, address, Wide.low).set(low),
    memory(I64, address, Wide.high).set(high),
    give(halves(Tag.wide, address)),
  ];
});

export const addWide = routine([I64, I64], I64, (locals, a, b) => {
  const low = locals.add(I64);
  const carry = low.isBelowUnsigned(lowOf(a)).widened();
  return give(fromHalves(low.setTo(lowOf(a).plus(lowOf(b))), highOf(a).plus(highOf(b)).plus(carry)));
});

export const subtractWide = routine([I64, I64], I64, (_, a, b) => {
  const borrow = lowOf(a).isBelowUnsigned(lowOf(b)).widened();
  return give(fromHalves(lowOf(a).minus(lowOf(b)), highOf(a).minus(highOf(b)).minus(borrow)));
});

/** Of two numbers, 32 bits by 32 bits. */
export const multiplyWide = routine([I64, I64], I64, (locals, a, b) => {
  const [first, second] = [locals.add(I64), locals.add(I64)];
  const lower = (number: I64): I64 => number.and(HALF - 1);
  const upper = (number: I64): I64 => number.shiftedRight(32);
  return [
    first.set(
      upper(a)
        .times(lower(b))
        .plus(lower(a).times(lower(b)).shiftedRightUnsigned(32)),
    ),
    second.set(lower(a).times(upper(b)).plus(lower(first))),
    give(fromHalves(a.times(b), upper(a).times(upper(b)).plus(upper(first)).plus(upper(second)))),
  ];
});

/** For operands from 0 to 2^64. */
export const divideWide = routine([I64, I64], I64, (_, a, b) => [
  when(highOf(a).or(highOf(b)).isNot(0).or(b.isZero()), give(DECLINED)),
  give(fromHalves(lowOf(a).overUnsigned(lowOf(b)), 0)),
]);

/** -1, 0 or 1. */
export const compareWide = routine([I64, I64], I32, (_, a, b) => [
  when(highOf(a).isNot(highOf(b)), give(signOf(highOf(a), highOf(b)))),
  give(
    lowOf(b)
      .isBelowUnsigned(lowOf(a))
      .minus(lowOf(a).isBelowUnsigned(lowOf(b))),
  ),
]);

/** A number that leaves the same remainder as a value. */
const congruentNumber = routine([I64, I64], I64, (_, value, modulus) => {
  const followedBy = (number: I64, bits: I32): I64 =>
    remainderOfProduct(number, HALF, bits.widened(), modulus);
  return [
    when(isInteger(value), give(numberOf(value))),
    give(followedBy(followedBy(highOf(value), lowOf(value).high()), lowOf(value).low())),
  ];
});

/** `(sign * a * b + signOfC * c) % modulus`, for signs of 1 or -1. The modulus may be wide if it divides 2^64. */
export const remainderOfPattern = routine(
  [I64, I64, I64, I64, I64, I64],
  I64,
  (locals, sign, a, b, signOfC, c, modulus) => {
    const mask = locals.add(I64);
    const narrow = (value: I64): I64 => congruentNumber(value, numberOf(modulus));
    const divides2To64 = mask
      .and(lowOf(modulus))
      .isZero()
      .and(highOf(modulus).is(lowOf(modulus).isZero().widened()));
    return [
      when(
        isInteger(modulus),
        when(modulus.isAtMost(0), give(DECLINED)),
        give(
          integerValue(
            remainderOfProduct(sign.times(narrow(a)), narrow(b), signOfC.times(narrow(c)), numberOf(modulus)),
          ),
        ),
      ),
      mask.set(lowOf(modulus).minus(1)),
      when(divides2To64.isZero(), give(DECLINED)),
      give(
        fromHalves(
          sign
            .times(lowOf(a))
            .times(lowOf(b))
            .plus(signOfC.times(lowOf(c)))
            .and(mask),
          0,
        ),
      ),
    ];
  },
);
