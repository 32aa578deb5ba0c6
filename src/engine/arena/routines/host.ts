/** The ways out to the host. It may throw through any of them. */
import { BYTES_PER_STEP } from '../../costs.js';
import { type Code, give, rarely } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { I32, I64, memory, type Place, type Term } from '../assembly/integers.js';
import { Register, Request, VALUE_BYTES } from '../layout.js';
import { depth, end, fuel, site, top } from './values.js';

/** The only import. It takes a request and its subject. */
export const ask = routine([I32, I32], undefined, () => []);

const operand = (index: number): Place<64> => memory(I64, Register.operands + index * VALUE_BYTES);

/** For any request from the program's own code. It gives the fuel that is left. */
export const interrupt = routine(
  [I32, I32, I32, I32, I32, I64],
  I32,
  (_, request, subject, atSite, atDepth, fuelLeft, value) => [
    site.set(atSite),
    depth.set(atDepth),
    fuel.set(fuelLeft),
    operand(0).set(value),
    ask(request, subject),
    give(fuel),
  ],
);

/** The operation's own definition. As for all that follows, the registers must be up to date. */
export const applyInHost = routine([I32, I64, I64, I64], I64, (_, operation, ...operands) => [
  operands.map((value, index) => operand(index).set(value)),
  ask(Request.apply, operation),
  give(operand(0)),
]);

export function charge(steps: Term<32>): Code {
  return rarely(fuel.setTo(fuel.minus(steps)).isBelow(0), ask(Request.poll, 0));
}

export function refund(steps: I32): Code {
  return fuel.increase(steps);
}

/** As `Meter.touch`. */
export function touch(bytes: I32): Code {
  return charge(bytes.shiftedRightUnsigned(Math.log2(BYTES_PER_STEP)));
}

/** Moves the top past a multiple of 8 bytes, which is under 2^30. This alone may ask with the registers out of date. */
export function claim(bytes: Term<32>): Code {
  return rarely(top.setTo(top.plus(bytes)).isAbove(end), ask(Request.makeRoom, 0));
}

export const allocate = routine([I32], I32, (locals, bytes) => {
  const address = locals.add(I32);
  return [address.set(top), claim(bytes.plus(VALUE_BYTES - 1).and(-VALUE_BYTES)), give(address)];
});
