/** A module's functions as lists of instructions, and back. It is for our own guests' binaries, which are trusted. */
import { HEADER, Op, Section } from '../binary/format.js';
import { BRANCH_HINTS } from '../binary/hints.js';
import { readValueType, skipBlockType, skipBulk, skipImmediates } from '../binary/immediates.js';
import { bodiesOf, type Outline } from '../binary/outline.js';
import { Reader } from '../binary/reader.js';
import { list, name, unsigned, Writer } from '../binary/writer.js';

export interface Instruction {
  opcode: number;
  /** Its first immediate, if that is an index. */
  index: number;
  bytes: ArrayLike<number>;
  /** For a branch: whether it is nearly always taken, or nearly never. */
  isLikely?: boolean | undefined;
}

export interface FunctionCode {
  /** The types of its locals, after its parameters. */
  locals: number[];
  instructions: Instruction[];
}

const INDEXED: number[] = [
  Op.br,
  Op.brIf,
  Op.call,
  Op.localGet,
  Op.localSet,
  Op.localTee,
  Op.catch,
  Op.throw,
  Op.rethrow,
  Op.delegate,
];

export function opensBlock(opcode: number): boolean {
  return opcode === Op.block || opcode === Op.loop || opcode === Op.if || opcode === Op.try;
}

export function instruction(opcode: number, index?: number): Instruction {
  return { opcode, index: index ?? 0, bytes: index === undefined ? [opcode] : [opcode, ...unsigned(index)] };
}

/** Any number of instructions that nothing will look into. */
export function opaque(bytes: number[]): Instruction {
  return { opcode: -1, index: 0, bytes };
}

function readInstruction(reader: Reader): Instruction {
  const start = reader.offset;
  const opcode = reader.byte();
  let index = 0;
  if (INDEXED.includes(opcode)) index = reader.unsigned();
  else if (opcode === Op.callIndirect) [index] = [reader.unsigned(), reader.unsigned()];
  else if (opcode === Op.brTable) for (let left = reader.unsigned(); left >= 0; left--) reader.unsigned();
  else if (opensBlock(opcode)) skipBlockType(reader);
  else if (opcode === Op.bulk) skipBulk(reader);
  else if (opcode > Op.catchAll) skipImmediates(opcode, reader);
  return { opcode, index, bytes: reader.bytes.subarray(start, reader.offset) };
}

export function readFunction(body: Uint8Array): FunctionCode {
  const reader = new Reader(body);
  const locals = reader.list(() => new Array<number>(reader.unsigned()).fill(readValueType(reader))).flat();
  const instructions: Instruction[] = [];
  while (!reader.isAtEnd) instructions.push(readInstruction(reader));
  return { locals, instructions };
}

/** The module with some of its functions replaced. */
export function withFunctions(
  outline: Outline,
  replacementOf: (index: number, body: Uint8Array) => FunctionCode | undefined,
): Uint8Array {
  const code = new Writer();
  const hints: number[][] = [];
  const bodies = bodiesOf(outline);
  code.addUnsigned(bodies.length - outline.importedFunctions.length);
  bodies.forEach((body, index) => {
    if (!body) return;
    const replacement = replacementOf(index, body);
    code.addCounted(() => {
      if (!replacement) return void code.add(body);
      const start = code.length;
      const branches: number[][] = [];
      code.add(list(replacement.locals.map((type) => [1, type])));
      for (const { bytes, isLikely } of replacement.instructions) {
        if (isLikely !== undefined) branches.push([...unsigned(code.length - start), 1, Number(isLikely)]);
        code.add(bytes);
      }
      if (branches.length > 0) hints.push(unsigned(index).concat(list(branches)));
    });
  });
  const module = new Writer().add(HEADER);
  for (const [id, content] of outline.sections) {
    if (id === Section.code) module.addSection(Section.custom, name(BRANCH_HINTS), list(hints));
    module.addSection(id, id === Section.code ? code.bytes : content);
  }
  return module.bytes;
}
