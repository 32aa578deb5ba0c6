/** The functions that metering adds to a module. None of them loops, and only the trampoline calls back. */
import { Bulk, Op, Simd, Type } from '../binary/format.js';
import { linkedTable, type Signature, signatureOf } from '../binary/outline.js';
import { list, unsigned } from '../binary/writer.js';
import { BYTES_PER_STEP_LOG2 } from '../costs.js';
import { call, type Code, code, constant, global, local, parameters, setGlobal, when } from './assembly.js';
import { type Helper, HELPERS, type Plan } from './plan.js';

export interface AddedFunction {
  signature: Signature;
  body: Code;
}

/** The parameters of `copy` and `fill`. */
const [TARGET, SOURCE, LENGTH] = [local(0), local(1), local(2)];

/** A load or a store with no promise of alignment, and no offset. */
const access = (...opcode: number[]): Code => [...opcode, 0, 0];

/** V8 leaves WebAssembly for every bulk instruction, which costs more than moving a few bytes does. */
const WIDTHS = [
  { bytes: 16, load: access(Op.simd, Simd.load), store: access(Op.simd, Simd.store) },
  { bytes: 8, load: access(Op.i64Load), store: access(Op.i64Store) },
  { bytes: 4, load: access(Op.i32Load), store: access(Op.i32Store) },
];

function lengthIs(least: number, most: number): Code {
  return code(LENGTH, constant(least), Op.i32Sub, constant(most - least + 1), Op.i32LtU);
}

function lastBytes(start: Code, bytes: number): Code {
  return code(start, LENGTH, Op.i32Add, constant(bytes), Op.i32Sub);
}

/** Everything is loaded before anything is stored, so the two ranges may overlap. */
function movePieces(places: ((start: Code) => Code)[], load: Code, store: Code): Code {
  const loads = places.map((place) => code(place(TARGET), place(SOURCE), load));
  return code(...loads, ...places.map(() => store), Op.return);
}

function copy(plan: Plan): Code {
  const first = (start: Code): Code => start;
  const middle = (start: Code): Code => code(start, LENGTH, constant(1), Op.i32ShrU, Op.i32Add);
  const last = (bytes: number) => (start: Code) => lastBytes(start, bytes);
  return code(
    when(lengthIs(1, 3), movePieces([first, middle, last(1)], access(Op.i32Load8U), access(Op.i32Store8))),
    ...WIDTHS.map(({ bytes, load, store }) =>
      when(lengthIs(bytes, 2 * bytes), movePieces([first, last(bytes)], load, store)),
    ),
    code(TARGET, SOURCE, LENGTH, call(plan.helper('chargeBytes')), Op.bulk, Bulk.memoryCopy, 0, 0),
  );
}

function fill(plan: Plan): Code {
  const pattern = code(SOURCE, Op.simd, Simd.splatBytes, access(Op.simd, Simd.store));
  return code(
    when(lengthIs(16, 32), TARGET, pattern, lastBytes(TARGET, 16), pattern, Op.return),
    code(TARGET, SOURCE, LENGTH, call(plan.helper('chargeBytes')), Op.bulk, Bulk.memoryFill, 0),
  );
}

/** Gives its argument back, so that it can be called with a length that is still wanted. */
function chargeBytes(plan: Plan): Code {
  const fuel = plan.global('fuel');
  return code(
    code(global(fuel), local(0), constant(BYTES_PER_STEP_LOG2), Op.i32ShrU, Op.i32Sub, setGlobal(fuel)),
    when(code(global(fuel), constant(0), Op.i32LtS), call(plan.hook('poll'))),
    local(0),
  );
}

const MOST_ARGUMENTS = 3;

/** C may call a function with more arguments than it takes, and WebAssembly may not. So each is looked up. */
function trampoline(plan: Plan): Code {
  if (plan.trampolineImport < 0) return [Op.unreachable];
  const arities = linkedTable(plan.outline).map((index) =>
    index === undefined ? 0 : Math.min(signatureOf(plan.outline, index).parameters.length, MOST_ARGUMENTS),
  );
  const calls = Array.from({ length: MOST_ARGUMENTS + 1 }, (_, arity) => {
    const signature = { parameters: new Array<number>(arity).fill(Type.i32), results: [Type.i32] };
    const passed = Array.from({ length: arity }, (_, index) => local(index + 1));
    return code(
      Op.end,
      ...passed,
      local(0),
      Op.callIndirect,
      unsigned(plan.signatureIndex(signature)),
      0,
      Op.return,
    );
  });
  const blocks = calls.flatMap(() => [Op.block, Type.none]);
  return code(blocks, local(0), Op.brTable, list(arities.map((arity) => [arity])), 0, ...calls);
}

const BODIES: Record<Helper, (plan: Plan) => Code> = {
  chargeBytes,
  copy,
  fill,
  trampoline,
  trap: () => [Op.unreachable],
};

/** In the order of their indices. */
export function addedFunctions(plan: Plan): AddedFunction[] {
  const hooks = plan.hooks.map(([, signature], place) => {
    const target = code(unsigned(plan.signatureIndex(signature)), unsigned(plan.hookTable));
    return {
      signature,
      body: code(parameters(signature.parameters.length), constant(place), Op.callIndirect, target),
    };
  });
  const helpers = Object.entries(HELPERS).map(([name, signature]) => ({
    signature,
    body: BODIES[name as Helper](plan),
  }));
  return [...hooks, ...helpers];
}
