/** WebAssembly as nested pieces, which `module.ts` turns into bytes. None can hold text. */
import { Op, Type } from '../../../wasm/binary/format.js';

/** Any object can stand for the place that a branch goes to. */
export type Label = object;

export type Bits = 32 | 64;

export interface Func {
  parameters: readonly Bits[];
  result: Bits | undefined;
  /** Gives the locals that follow the parameters, and the body. An imported function is never asked. */
  define(): { locals: Bits[]; body: Code };
}

/** What a piece may need to know of the function and the module around it. */
export interface Encoder {
  write(code: Code): void;
  within(label: Label | undefined, code: Code): void;
  writeDepthOf(label: Label): void;
  writeIndexOf(func: Func): void;
  hint(isLikely: boolean): void;
}

export type Code = number | readonly Code[] | ((encoder: Encoder) => void);

/** Code that leaves a 32-bit integer, which is true unless it is zero. */
interface Test {
  readonly bits: 32;
  readonly code: Code;
}

export function typeCode(bits: Bits | undefined): number {
  if (bits === undefined) return Type.none;
  return bits === 32 ? Type.i32 : Type.i64;
}

function nested(opening: Code, label: Label | undefined, body: Code): Code {
  return [opening, (encoder) => encoder.within(label, body), Op.end];
}

/** V8 moves what is unlikely out of the way, and saves its registers only there. */
function hint(isLikely: boolean | undefined): Code {
  return isLikely === undefined ? [] : (encoder) => encoder.hint(isLikely);
}

/** A branch to `exit` leaves the body. */
export function labelled(exit: Label, body: Code, result?: Bits): Code {
  return nested([Op.block, typeCode(result)], exit, body);
}

export function block(write: (exit: Label) => Code, result?: Bits): Code {
  const exit = {};
  return labelled(exit, write(exit), result);
}

/** It ends unless a branch goes back to `again`. */
export function loop(write: (again: Label) => Code): Code {
  const again = {};
  return nested([Op.loop, Type.none], again, write(again));
}

export function branch(label: Label): Code {
  return [Op.br, (encoder) => encoder.writeDepthOf(label)];
}

export function branchIf(label: Label, test: Test, isLikely?: boolean): Code {
  return [test.code, hint(isLikely), Op.brIf, (encoder) => encoder.writeDepthOf(label)];
}

export function when(test: Test, ...body: Code[]): Code {
  return nested([test.code, Op.if, Type.none], undefined, body);
}

export function rarely(test: Test, ...body: Code[]): Code {
  return nested([test.code, hint(false), Op.if, Type.none], undefined, body);
}

export function either(test: Test, then: Code, otherwise: Code, result?: Bits): Code {
  return nested([test.code, Op.if, typeCode(result)], undefined, [then, Op.else, otherwise]);
}

export function repeatWhile(test: Test, ...body: Code[]): Code {
  return loop((again) => when(test, body, branch(again)));
}

export function call(func: Func, args: { code: Code }[]): Code {
  return [args.map(({ code }) => code), Op.call, (encoder) => encoder.writeIndexOf(func)];
}

export function give(result?: { code: Code }): Code {
  return [result?.code ?? [], Op.return];
}

export const UNREACHABLE: Code = Op.unreachable;
