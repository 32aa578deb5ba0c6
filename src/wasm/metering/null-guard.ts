/**
 * Address 0 is as good as any other in WebAssembly, so a null pointer would silently read zeros. Subtracting from
 * an address and adding the same to its offset changes nothing, except that a small address wraps and traps.
 */
import { Op, Type } from '../binary/format.js';
import { Reader } from '../binary/reader.js';
import { unsigned } from '../binary/writer.js';
import { type Code, code, constant, local, setLocal } from './assembly.js';

/** An offset this large is itself an address, of a global array, and what is added to it may well be small. */
const GUARDED_BYTES = 32_768;

/** A store's value is set aside in a local of its type, to reach the address below it. */
export const VALUE_LOCALS = [Type.i32, Type.i64, Type.f32, Type.f64];

/** The place in `VALUE_LOCALS` for each store from `i32.store` on. */
const STORED = [0, 1, 2, 3, 0, 0, 1, 1, 1];

const LOWERED = code(constant(GUARDED_BYTES), Op.i32Sub);

/** `instruction` is a load or a store of a number. */
export function guardedAccess(instruction: Uint8Array, firstValueLocal: number): Code | Uint8Array {
  const reader = new Reader(instruction);
  const [opcode, alignment, offset] = [reader.byte(), reader.unsigned(), reader.unsigned()];
  if (offset >= GUARDED_BYTES) return instruction;
  const access = [opcode, alignment, ...unsigned(offset + GUARDED_BYTES)];
  const stored = STORED[opcode - Op.i32Store];
  if (stored === undefined) return LOWERED.concat(access);
  return setLocal(firstValueLocal + stored).concat(LOWERED, local(firstValueLocal + stored), access);
}
