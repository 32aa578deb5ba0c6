/** The IR as a WebAssembly module. It exports `run`, and imports `ROUTINES`. */
import { Inference } from '../../compiler/inference.js';
import { modularPatterns } from '../../compiler/modular-pattern.js';
import { Survey, TooLargeToCompile } from '../../compiler/survey.js';
import { type FunctionDefinition, type Statement, statementsIn, type Variable } from '../../ir.js';
import type { Kernels } from '../../kernel.js';
import { FLOAT } from '../../values/types.js';
import type { Func } from '../assembly/code.js';
import { routine } from '../assembly/functions.js';
import { I32, I64, integer, memory } from '../assembly/integers.js';
import { assemble } from '../assembly/module.js';
import { Footprint } from '../footprint.js';
import { VALUE_BYTES } from '../layout.js';
import { ROUTINES } from '../routines/index.js';
import type { Context } from './context.js';
import { LEADING_PARAMETERS } from './frame.js';
import { callToEnd, writeFunction } from './functions.js';
import { Operations } from './operations.js';
import { SizeLimits } from './size-limits.js';
import { Tables } from './tables.js';
import { UnfitForArena } from './unfit.js';

export interface ArenaCode {
  bytes: Uint8Array;
  tables: Tables;
  /** The most that the program's own frame, and that of any call, would take on V8's heap. */
  frames: { first: number; each: number };
}

/** The cells of the functions that are never active twice at once: the program, and those that only it calls. */
function sharedVariables(survey: Survey): Variable[] {
  const { program, functions, calls } = survey;
  const nested = new Set(
    calls.filter(({ caller }) => caller !== program).map(({ call }) => survey.knownCallee(call)),
  );
  return functions
    .filter((each) => !nested.has(each))
    .flatMap(({ body }) => body.scope?.variables.filter(({ cell }) => cell) ?? []);
}

/** Every float is foreign, so the run would soon be given up. */
function loopsOverFloats({ usesFloats, functions }: Survey, inference: Inference): boolean {
  const setsFloat = (each: Statement): boolean => each.kind === 'store' && inference.of(each.value) === FLOAT;
  const isSuchLoop = (each: Statement): boolean =>
    each.kind === 'block' && each.block.repeats && [...statementsIn(each.block)].some(setsFloat);
  return usesFloats && functions.some(({ body }) => [...statementsIn(body)].some(isSuchLoop));
}

function generate(program: FunctionDefinition, kernels: Kernels): ArenaCode {
  const survey = new Survey(program);
  const sizeLimits = new SizeLimits();
  for (const definition of survey.functions) sizeLimits.take('nodes', survey.codeSizeOf(definition));
  const inference = new Inference(survey);
  if (loopsOverFloats(survey, inference)) throw new UnfitForArena('it loops over floats');
  const tables = new Tables();
  const mostSlots = Math.max(
    0,
    ...survey.functions.filter((each) => each !== program).map(({ slotCount }) => slotCount),
  );
  const funcs = new Map<FunctionDefinition, Func>();
  const context: Context = {
    survey,
    inference,
    tables,
    sizeLimits,
    operations: new Operations(kernels, tables),
    patterns: new Map(modularPatterns(survey, inference).map((pattern) => [pattern.product, pattern])),
    statics: new Map(
      sharedVariables(survey).map((variable) => [variable, memory(I64, tables.reserve(VALUE_BYTES))]),
    ),
    pausedAt: tables.reserve(Math.max(mostSlots, program.slotCount) * VALUE_BYTES),
    funcOf(definition) {
      const func = funcs.get(definition) ?? {
        parameters: [...LEADING_PARAMETERS, ...Array<64>(definition.arity).fill(I64)],
        result: I64,
        define: () => writeFunction(definition, context),
      };
      funcs.set(definition, func);
      return func;
    },
  };
  const run = routine([], undefined, (locals) =>
    callToEnd(context.funcOf(program), integer(I32, 0), [], locals.add(I64)),
  );
  const frames = { first: program.slotCount * Footprint.frameSlot, each: mostSlots * Footprint.frameSlot };
  return { bytes: assemble(ROUTINES, { run }), tables, frames };
}

/** The code, or else why the program is left to the other tiers. */
export function compileForArena(program: FunctionDefinition, kernels: Kernels): ArenaCode | string {
  try {
    return generate(program, kernels);
  } catch (error) {
    if (error instanceof UnfitForArena || error instanceof TooLargeToCompile) return error.message;
    if (error instanceof RangeError) return 'it nests too deeply';
    throw error;
  }
}
