/**
 * What follows each opcode. This is the list of the instructions that we accept: those of WebAssembly 2.0 and of
 * legacy exceptions. Atomics, tail calls, relaxed SIMD and GC are not on it, though some V8 would run them.
 */
import { Bulk, Op, Type } from './format.js';
import { ModuleRefused, type Reader } from './reader.js';

const Shape = { unknown: 0, nothing: 1, number: 2, twoNumbers: 3, fourBytes: 4, eightBytes: 5, types: 6 };

const SHAPES = new Uint8Array(256)
  .fill(Shape.nothing, 0x00, 0x02)
  .fill(Shape.nothing, 0x1a, 0x1c)
  .fill(Shape.types, 0x1c, 0x1d)
  .fill(Shape.number, 0x20, 0x27)
  .fill(Shape.twoNumbers, 0x28, 0x3f)
  .fill(Shape.number, 0x3f, 0x43)
  .fill(Shape.fourBytes, 0x43, 0x44)
  .fill(Shape.eightBytes, 0x44, 0x45)
  .fill(Shape.nothing, 0x45, 0xc5)
  .fill(Shape.number, 0xd0, 0xd3)
  .fill(Shape.nothing, 0xd1, 0xd2);

/** The numbers after each bulk opcode from `Bulk.memoryInit` on. */
const BULK_NUMBERS = [2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

const VALUE_TYPES: number[] = [
  Type.i32,
  Type.i64,
  Type.f32,
  Type.f64,
  Type.v128,
  Type.funcref,
  Type.externref,
];

function unknownOpcode(...parts: number[]): ModuleRefused {
  const opcode = parts.map((part) => `0x${part.toString(16)}`).join(' ');
  return new ModuleRefused(`it uses the instruction ${opcode}, which is not allowed here`);
}

export function readValueType(reader: Reader): number {
  const type = reader.byte();
  if (!VALUE_TYPES.includes(type)) throw new ModuleRefused('it uses a type that is not allowed here');
  return type;
}

/** A block's type is nothing, one value or an index. A typed reference would take more bytes than these. */
export function skipBlockType(reader: Reader): void {
  const first = reader.bytes[reader.offset] ?? 0;
  if (first > Type.none && first < 0x80) readValueType(reader);
  else reader.unsigned();
}

/** For any instruction that does not branch, call or open a block. */
export function skipImmediates(opcode: number, reader: Reader): void {
  switch (SHAPES[opcode]) {
    case Shape.nothing:
      return;
    case Shape.number:
      return void reader.unsigned();
    case Shape.twoNumbers:
      return skipMemoryArgument(reader);
    case Shape.fourBytes:
      return void reader.take(4);
    case Shape.eightBytes:
      return void reader.take(8);
    case Shape.types:
      return void reader.list(() => readValueType(reader));
  }
  if (opcode === Op.simd) skipSimd(reader);
  else throw unknownOpcode(opcode);
}

/** Gives the second part of the opcode. */
export function skipBulk(reader: Reader): number {
  const opcode = reader.unsigned();
  if (opcode > Bulk.tableFill) throw unknownOpcode(Op.bulk, opcode);
  for (let left = BULK_NUMBERS[opcode - Bulk.memoryInit] ?? 0; left > 0; left--) reader.unsigned();
  return opcode;
}

/** In the alignment, it announces a third number: the index of a memory. */
const NAMES_MEMORY = 0x40;

function skipMemoryArgument(reader: Reader): void {
  if (reader.unsigned() >= NAMES_MEMORY) throw new ModuleRefused('it names one of several memories');
  reader.unsigned();
}

function skipSimd(reader: Reader): void {
  const opcode = reader.unsigned();
  const within = (first: number, last: number): boolean => opcode >= first && opcode <= last;
  if (opcode > 0xff) throw unknownOpcode(Op.simd, opcode);
  if (within(0, 11) || within(84, 93)) skipMemoryArgument(reader);
  if (within(12, 13)) reader.take(16);
  if (within(21, 34) || within(84, 91)) reader.byte();
}
