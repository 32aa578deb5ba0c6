/** Counts what a guest does at each branch and call, while it runs a training program. */
import { MIB } from '../../run/limits.js';
import { Op, Type } from '../binary/format.js';
import { readOutline, signatureOf } from '../binary/outline.js';
import { type Code, code, constant, local, setLocal } from '../metering/assembly.js';
import { type Instruction, opaque, readFunction, withFunctions } from './functions.js';

/** The counters lie in the guest's own memory, above all that a training program uses. */
const COUNTERS_START = 256 * MIB;
export const PROFILING_BYTES = COUNTERS_START + 16 * MIB;

/** How often a site was reached. For a branch, how often it was taken; for an indirect call, a majority vote. */
export type Counts = [reached: number, takenOrVotes: number, target: number];
const SITE_BYTES = 12;

/** By function index, for the functions that ran: the counts of each site, in order. */
export type Profile = Record<number, Counts[]>;

export function isSite({ opcode }: Instruction): boolean {
  return opcode === Op.if || opcode === Op.brIf || opcode === Op.call || opcode === Op.callIndirect;
}

const load = (address: number): Code => code(constant(address), Op.i32Load, 2, 0);
const store = (address: number, value: Code): Code => code(constant(address), value, Op.i32Store, 2, 0);
const add = (address: number, amount: Code): Code => store(address, code(load(address), amount, Op.i32Add));

function counting({ opcode }: Instruction, address: number, scratch: number): Code {
  const reached = add(address, constant(1));
  if (opcode === Op.call) return reached;
  const [votes, target, value] = [address + 4, address + 8, local(scratch)];
  const taken = add(votes, code(value, Op.i32Eqz, Op.i32Eqz));
  // Boyer and Moore's vote: a target that wins it by much is the usual one.
  const vote = code(
    store(target, code(load(target), value, load(votes), Op.select)),
    add(votes, code(constant(1), constant(-1), load(target), value, Op.i32Eq, Op.select)),
  );
  return code(setLocal(scratch), reached, opcode === Op.callIndirect ? vote : taken, value);
}

/** The module with counters in it, and the way to read them from its memory afterwards. */
export function withCounters(bytes: Uint8Array): { module: Uint8Array; read(memory: Buffer): Profile } {
  const outline = readOutline(bytes);
  const ranges: [index: number, start: number, end: number][] = [];
  let next = COUNTERS_START;
  const module = withFunctions(outline, (index, body) => {
    const { locals, instructions } = readFunction(body);
    const scratch = signatureOf(outline, index).parameters.length + locals.length;
    const start = next;
    const counted = instructions.flatMap((each) =>
      isSite(each) ? [opaque(counting(each, (next += SITE_BYTES) - SITE_BYTES, scratch)), each] : each,
    );
    ranges.push([index, start, next]);
    return { locals: [...locals, Type.i32], instructions: counted };
  });
  const read = (memory: Buffer): Profile => {
    const countsAt = (at: number): Counts => [
      memory.readUInt32LE(at),
      memory.readUInt32LE(at + 4),
      memory.readUInt32LE(at + 8),
    ];
    const all = ranges.map(([index, start, end]) => {
      const sites = Array.from({ length: (end - start) / SITE_BYTES }, (_, site) =>
        countsAt(start + site * SITE_BYTES),
      );
      return [index, sites] as const;
    });
    return Object.fromEntries(all.filter(([, sites]) => sites.some(([reached]) => reached > 0)));
  };
  return { module, read };
}
