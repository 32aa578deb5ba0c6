/** WebAssembly's integers as expressions. Arithmetic wraps around, and is signed unless its name says otherwise. */
import { Bulk, Op } from '../../../wasm/binary/format.js';
import { signed, unsigned } from '../../../wasm/binary/writer.js';
import { type Bits, type Code, either } from './code.js';

export const I32 = 32;
export const I64 = 64;
export type I32 = Integer<32>;
export type I64 = Integer<64>;

/** A number stands for a constant. */
export type Term<B extends Bits> = Integer<B> | number | (B extends 64 ? bigint : never);

/** Each instruction's code for 32 and for 64 bits. */
const OPCODES = {
  eqz: [Op.i32Eqz, 0x50],
  eq: [Op.i32Eq, 0x51],
  ne: [0x47, 0x52],
  ltS: [Op.i32LtS, 0x53],
  ltU: [Op.i32LtU, 0x54],
  gtS: [0x4a, 0x55],
  leS: [0x4c, 0x57],
  geS: [0x4e, 0x59],
  add: [Op.i32Add, 0x7c],
  sub: [Op.i32Sub, 0x7d],
  mul: [0x6c, 0x7e],
  divS: [0x6d, 0x7f],
  divU: [0x6e, 0x80],
  remS: [0x6f, 0x81],
  and: [0x71, 0x83],
  or: [0x72, 0x84],
  xor: [0x73, 0x85],
  shl: [0x74, 0x86],
  shrS: [0x75, 0x87],
  shrU: [Op.i32ShrU, 0x88],
  load: [Op.i32Load, Op.i64Load],
  store: [Op.i32Store, Op.i64Store],
} as const;

const Conversion = { wrap: 0xa7, extendUnsigned: 0xad, truncate: 0xb0, toDouble: 0xb9 } as const;
const Double = { abs: 0x99, multiply: 0xa2, divide: 0xa3, less: 0x63 } as const;

function opcode(name: keyof typeof OPCODES, bits: Bits): number {
  return OPCODES[name][bits === 32 ? 0 : 1];
}

function signed64(value: bigint): number[] {
  const bytes: number[] = [];
  for (let rest = BigInt.asIntN(64, value); ; rest >>= 7n) {
    const low = Number(rest & 0x7fn);
    if (rest >= -64n && rest < 64n) return [...bytes, low];
    bytes.push(low | 0x80);
  }
}

export function integer<B extends Bits>(bits: B, term: Term<B>): Integer<B> {
  if (term instanceof Integer) return term;
  const digits = typeof term === 'number' && term === (term | 0) ? signed(term) : signed64(BigInt(term));
  return new Integer(bits, [bits === 32 ? Op.i32Const : Op.i64Const, digits]);
}

export class Integer<B extends Bits> {
  constructor(
    readonly bits: B,
    readonly code: Code,
  ) {}

  plus(other: Term<B>): Integer<B> {
    return this.compute('add', other);
  }
  minus(other: Term<B>): Integer<B> {
    return this.compute('sub', other);
  }
  times(other: Term<B>): Integer<B> {
    return this.compute('mul', other);
  }
  /** Rounded toward zero. */
  over(other: Term<B>): Integer<B> {
    return this.compute('divS', other);
  }
  overUnsigned(other: Term<B>): Integer<B> {
    return this.compute('divU', other);
  }
  /** With the sign of the dividend. */
  remainder(other: Term<B>): Integer<B> {
    return this.compute('remS', other);
  }
  and(other: Term<B>): Integer<B> {
    return this.compute('and', other);
  }
  or(other: Term<B>): Integer<B> {
    return this.compute('or', other);
  }
  xor(other: Term<B>): Integer<B> {
    return this.compute('xor', other);
  }
  shiftedLeft(count: number): Integer<B> {
    return this.compute('shl', count);
  }
  shiftedRight(count: number): Integer<B> {
    return this.compute('shrS', count);
  }
  shiftedRightUnsigned(count: number): Integer<B> {
    return this.compute('shrU', count);
  }
  negated(): Integer<B> {
    return integer(this.bits, 0).minus(this);
  }

  isZero(): I32 {
    return new Integer(I32, [this.code, opcode('eqz', this.bits)]);
  }
  is(other: Term<B>): I32 {
    return this.compare('eq', other);
  }
  isNot(other: Term<B>): I32 {
    return this.compare('ne', other);
  }
  isBelow(other: Term<B>): I32 {
    return this.compare('ltS', other);
  }
  isBelowUnsigned(other: Term<B>): I32 {
    return this.compare('ltU', other);
  }
  isAtMost(other: Term<B>): I32 {
    return this.compare('leS', other);
  }
  isAbove(other: Term<B>): I32 {
    return this.compare('gtS', other);
  }
  isAtLeast(other: Term<B>): I32 {
    return this.compare('geS', other);
  }

  low(this: I64): I32 {
    return new Integer(I32, [this.code, Conversion.wrap]);
  }
  high(this: I64): I32 {
    return this.shiftedRightUnsigned(32).low();
  }
  /** As an unsigned number. */
  widened(this: I32): I64 {
    return new Integer(I64, [this.code, Conversion.extendUnsigned]);
  }

  /** Runs `statements` first. */
  after(...statements: Code[]): Integer<B> {
    return new Integer(this.bits, [statements, this.code]);
  }

  private compute(name: keyof typeof OPCODES, other: Term<B>): Integer<B> {
    return new Integer(this.bits, [this.code, integer(this.bits, other).code, opcode(name, this.bits)]);
  }

  private compare(name: keyof typeof OPCODES, other: Term<B>): I32 {
    return new Integer(I32, this.compute(name, other).code);
  }
}

/** A local, or a place in memory. */
export class Place<B extends Bits> extends Integer<B> {
  constructor(
    bits: B,
    load: Code,
    private readonly store: (value: Code) => Code,
  ) {
    super(bits, load);
  }

  set(value: Term<B>): Code {
    return this.store(integer(this.bits, value).code);
  }

  increase(amount: Term<B>): Code {
    return this.set(this.plus(amount));
  }

  /** Sets it, and gives it. */
  setTo(value: Term<B>): Integer<B> {
    return this.after(this.set(value));
  }
}

export function local<B extends Bits>(bits: B, index: number): Place<B> {
  const digits = unsigned(index);
  return new Place(bits, [Op.localGet, digits], (value) => [value, Op.localSet, digits]);
}

function inMemory<B extends Bits>(
  bits: B,
  load: number,
  store: number,
  at: Term<32>,
  offset: number,
): Place<B> {
  const { code } = integer(I32, at);
  const unaligned = [0, unsigned(offset)];
  return new Place(bits, [code, load, unaligned], (value) => [code, value, store, unaligned]);
}

export function memory<B extends Bits>(bits: B, at: Term<32>, offset = 0): Place<B> {
  return inMemory(bits, opcode('load', bits), opcode('store', bits), at, offset);
}

export function byteAt(at: Term<32>): Place<32> {
  return inMemory(I32, Op.i32Load8U, Op.i32Store8, at, 0);
}

export function copyBytes(to: I32, from: I32, count: I32): Code {
  return [to.code, from.code, count.code, Op.bulk, Bulk.memoryCopy, 0, 0];
}

/** Evaluates only the one that it gives. */
export function choose<B extends Bits>(test: I32, then: Integer<B>, otherwise: Term<B>): Integer<B> {
  const { bits } = then;
  return new Integer(bits, either(test, then.code, integer(bits, otherwise).code, bits));
}

/** Evaluates both, and needs no branch. */
export function select<B extends Bits>(test: I32, then: Integer<B>, otherwise: Term<B>): Integer<B> {
  const { bits } = then;
  return new Integer(bits, [then.code, integer(bits, otherwise).code, test.code, Op.select]);
}

function roughProduct(a: I64, b: I64): Code {
  return [a.code, Conversion.toDouble, b.code, Conversion.toDouble, Double.multiply];
}

/** In doubles, so it may be wrong for a product within a 2^50th of the bound. */
export function isProductUnder(a: I64, b: I64, bound: number): I32 {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleLE(bound);
  return new Integer(I32, [roughProduct(a, b), Double.abs, Op.f64Const, [...bytes], Double.less]);
}

/** `a * b / divisor` in doubles. It must fit. */
export function roughQuotient(a: I64, b: I64, divisor: I64): I64 {
  const quotient = [roughProduct(a, b), divisor.code, Conversion.toDouble, Double.divide];
  return new Integer(I64, [quotient, Conversion.truncate]);
}
