/**
 * Does for an interpreter's binary what profile-guided, link-time optimisation does for a native one: it writes hot
 * callees in place, guesses the targets of hot indirect calls, and tells V8 which branches are seldom taken.
 */
import { Op, Type } from '../binary/format.js';
import { bodiesOf, linkedTable, type Outline, readOutline, signatureOf } from '../binary/outline.js';
import { code, constant } from '../metering/assembly.js';
import {
  type FunctionCode,
  type Instruction,
  instruction,
  opaque,
  opensBlock,
  readFunction,
  withFunctions,
} from './functions.js';
import { type Counts, isSite, type Profile } from './profile.js';

/** A function is tuned if some site of it was reached this often. */
const HOT_REACHES = 2000;

/** A callee is written in place if its site was reached this often for each of its instructions. */
const REACHES_PER_INSTRUCTION = 300;
const MAX_INLINED_INSTRUCTIONS = 600;

/** A branch that goes one way less often than this is hinted. */
const SELDOM = 0.02;
const LEAST_BRANCH_REACHES = 50;

/** A lead of this share of the votes means that a target takes at least three calls in four. */
const WINNING_LEAD = 0.4;

const ZEROS: Partial<Record<number, number[]>> = {
  [Type.i32]: [Op.i32Const, 0],
  [Type.i64]: [Op.i64Const, 0],
  [Type.f64]: [Op.f64Const, ...new Array<number>(8).fill(0)],
};

function likelihood([reached, taken]: Counts): boolean | undefined {
  if (reached < LEAST_BRANCH_REACHES) return undefined;
  return Math.min(taken, reached - taken) < reached * SELDOM ? taken > reached / 2 : undefined;
}

/** A function's locals. Callees that are written in it one after another share the added ones. */
class Locals {
  private readonly added = new Map<number, number[]>();

  constructor(
    readonly types: number[],
    private readonly parameterCount: number,
  ) {}

  /** Distinct locals of these types. */
  lend(types: number[]): number[] {
    const used = new Map<number, number>();
    return types.map((type) => {
      const [pool = [], place = 0] = [this.added.get(type), used.get(type)];
      this.added.set(type, pool);
      used.set(type, place + 1);
      return (pool[place] ??= this.parameterCount + this.types.push(type) - 1);
    });
  }
}

class Optimiser {
  private readonly bodies: (Uint8Array | undefined)[];
  private readonly table: (number | undefined)[];
  /** Undefined while a function is in hand, so that recursion is never written in place. */
  private readonly done = new Map<number, FunctionCode | undefined>();

  constructor(
    private readonly outline: Outline,
    private readonly profile: Profile,
    private readonly keptWhole: ReadonlySet<number>,
  ) {
    this.bodies = bodiesOf(outline);
    this.table = linkedTable(outline);
  }

  tuned(index: number): FunctionCode | undefined {
    const body = this.bodies[index];
    if (!body || this.done.has(index)) return this.done.get(index);
    this.done.set(index, undefined);
    const original = readFunction(body);
    const locals = new Locals(original.locals, signatureOf(this.outline, index).parameters.length);
    const sites = (this.profile[index] ?? []).values();
    const instructions = original.instructions.flatMap((each) => {
      const counts = isSite(each) ? sites.next().value : undefined;
      if (!counts) return each;
      if (each.opcode === Op.call) return this.directCall(each.index, counts[0], locals);
      return each.opcode === Op.callIndirect
        ? this.indirectCall(each, counts, locals)
        : { ...each, isLikely: likelihood(counts) };
    });
    const tuned = { locals: locals.types, instructions };
    this.done.set(index, tuned);
    return tuned;
  }

  private directCall(callee: number, reached: number, locals: Locals): Instruction[] {
    const plain = [instruction(Op.call, callee)];
    const most = Math.min(reached / REACHES_PER_INSTRUCTION, MAX_INLINED_INSTRUCTIONS);
    // No instruction of such code is much longer than this, on average.
    if (this.keptWhole.has(callee) || (this.bodies[callee]?.length ?? Infinity) > 4 * most) return plain;
    const tuned = this.tuned(callee);
    const { parameters, results } = signatureOf(this.outline, callee);
    const isSimple = results.length <= 1 && tuned?.locals.every((type) => ZEROS[type]);
    if (!tuned || !isSimple || tuned.instructions.length > most) return plain;
    if (tuned.instructions.some(({ opcode }) => opcode === Op.try)) return plain;

    const places = locals.lend([...parameters, ...tuned.locals]);
    const takeArguments = places
      .slice(0, parameters.length)
      .reverse()
      .map((place) => instruction(Op.localSet, place));
    const clearLocals = tuned.locals.flatMap((type, index) => [
      opaque(ZEROS[type] ?? []),
      instruction(Op.localSet, places[parameters.length + index]),
    ]);
    let depth = 0;
    // The callee's last `end` closes the block, which stands for its function in every branch.
    const body = tuned.instructions.map((each) => {
      const { opcode } = each;
      depth += opensBlock(opcode) ? 1 : -Number(opcode === Op.end);
      if (opcode === Op.return) return instruction(Op.br, depth);
      return opcode >= Op.localGet && opcode <= Op.localTee ? instruction(opcode, places[each.index]) : each;
    });
    return [...takeArguments, ...clearLocals, instruction(Op.block, results[0] ?? Type.none), ...body];
  }

  private indirectCall(
    original: Instruction,
    [reached, votes, place]: Counts,
    locals: Locals,
  ): Instruction[] {
    const { outline } = this;
    const callee = this.table[place];
    if (callee === undefined || reached < HOT_REACHES || votes < reached * WINNING_LEAD) return [original];
    const { parameters, results } = signatureOf(outline, callee);
    if (results.length > 1) return [original];
    const [pointer = 0, ...places] = locals.lend([Type.i32, ...parameters]);
    const setAside = [pointer, ...[...places].reverse()].map((each) => instruction(Op.localSet, each));
    const passed = places.map((each) => instruction(Op.localGet, each));
    const test = [
      instruction(Op.localGet, pointer),
      opaque(code(constant(place), Op.i32Eq)),
      instruction(Op.if, results[0] ?? Type.none),
    ];
    const guessed = [...passed, ...this.directCall(callee, (reached + votes) / 2, locals)];
    const otherwise = [...passed, instruction(Op.localGet, pointer), original];
    return [...setAside, ...test, ...guessed, instruction(Op.else), ...otherwise, instruction(Op.end)];
  }
}

/** The module must never change its table. `keptWhole` gives the functions that the meter must see every call of. */
export function optimise(
  bytes: Uint8Array,
  profile: Profile,
  keptWhole: (outline: Outline) => number[],
): Uint8Array {
  const outline = readOutline(bytes);
  const optimiser = new Optimiser(outline, profile, new Set(keptWhole(outline)));
  return withFunctions(outline, (index) =>
    profile[index]?.some(([reached]) => reached >= HOT_REACHES) ? optimiser.tuned(index) : undefined,
  );
}
