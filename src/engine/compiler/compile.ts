/** The compiled tier: the IR as one JavaScript function. */
import type { FunctionDefinition } from '../ir.js';
import type { Machine } from '../runtime/machine.js';
import { TrackedText } from '../values/text.js';
import { typeOf } from '../values/types.js';
import { Closure, Float, NumericText, Pair } from '../values/value.js';
import { type Code, commas, js } from './code.js';
import { Constants } from './constants.js';
import { writeFunction } from './functions.js';
import { Inference } from './inference.js';
import { multiplyAddModulo } from './modular.js';
import { Survey, TooLargeToCompile } from './survey.js';
import { TailCalls } from './tail-calls.js';

export type CompiledProgram = (machine: Machine) => void;

class CompiledClosure extends Closure {
  readonly arity: number;

  constructor(
    definition: FunctionDefinition,
    readonly code: unknown,
  ) {
    super(definition);
    this.arity = definition.arity;
  }
}

/** All that generated code can reach, besides its machine and its constants. The two lists go together. */
const RUNTIME_NAMES = js`Float, NumericText, Pair, TrackedText, Closure, BOUNCE, typeOf, multiplyAddModulo, isArray, floor, same`;
const RUNTIME = [
  ...[Float, NumericText, Pair, TrackedText, CompiledClosure, Symbol('bounce'), typeOf, multiplyAddModulo],
  ...[Array.isArray, Math.floor, (value: unknown): unknown => value],
];

export function generate(program: FunctionDefinition): { code: Code; constants: unknown[] } {
  const survey = new Survey(program);
  const constants = new Constants();
  const tailCalls = new TailCalls(survey);
  const main = writeFunction(program, { survey, inference: new Inference(survey), tailCalls, constants });
  // All are parameters, which V8 reads from inner functions with fewer checks than it does constants.
  const code = js`'use strict';
return function (m, calls, maxDepth, ${RUNTIME_NAMES}, ${commas(constants.names())}) {
${tailCalls.declarations()}
(${main})(0);
};`;
  return { code, constants: constants.values };
}

/** Undefined if the host cannot compile the program: it is too large or too deep, or code generation is off. */
export function compile(program: FunctionDefinition): CompiledProgram | undefined {
  try {
    const { code, constants } = generate(program);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `Code` holds no text of the program
    const link = new Function(code.toString()) as () => (...parameters: unknown[]) => void;
    const run = link();
    return (machine) => run(machine, machine.calls, machine.limits.depth, ...RUNTIME, ...constants);
  } catch (error) {
    if (error instanceof TooLargeToCompile || error instanceof RangeError || error instanceof EvalError) {
      return undefined;
    }
    throw error;
  }
}
