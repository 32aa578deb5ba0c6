/** The compiled tier: the IR as one JavaScript function. */
import type { FunctionDefinition } from '../ir.js';
import type { Machine } from '../runtime/machine.js';
import { joinShort } from '../values/ropes.js';
import { Table, unpacked } from '../values/table.js';
import { TrackedText } from '../values/tracked-text.js';
import { typeOf } from '../values/types.js';
import { Closure, Float, NumericText, Pair } from '../values/value.js';
import { type Code, commas, js } from './code.js';
import { type Binding, Constants } from './constants.js';
import { Margins } from './fuel.js';
import { writeFunction } from './functions.js';
import { Inference } from './inference.js';
import { Ration } from './large-code.js';
import { modularDefinitions } from './modular.js';
import { modularPatterns } from './modular-pattern.js';
import { Survey, TooLargeToCompile } from './survey.js';
import { makingTables } from './tables.js';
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

/** V8 cannot see through a proxy. It would spend most of its time and room for inlining on copies of the poll. */
function neverInlined(action: (machine: Machine, site: number) => void): typeof action {
  return new Proxy(action, {});
}

/** All that generated code can reach, besides its machine, its constants, `Array` and `Math`. */
const RUNTIME: Binding[] = [
  [js`Float`, Float],
  [js`NumericText`, NumericText],
  [js`Pair`, Pair],
  [js`Table`, Table],
  [js`unpacked`, unpacked],
  [js`TrackedText`, TrackedText],
  [js`Closure`, CompiledClosure],
  [js`BOUNCE`, Symbol('bounce')],
  [js`poll`, neverInlined((machine, site) => machine.poll(site))],
  [js`pollEarly`, neverInlined((machine, site) => machine.pollEarly(site))],
  [js`typeOf`, typeOf],
  [js`joinShort`, joinShort],
  [js`same`, (value: unknown): unknown => value],
];

/** The code gives a function that takes a machine, its call stack, its depth limit and then `values`. */
export function generate(program: FunctionDefinition): {
  code: Code;
  values: unknown[];
  constants: Constants;
} {
  const survey = new Survey(program);
  const constants = new Constants();
  const tailCalls = new TailCalls(survey);
  const inference = new Inference(survey);
  const definitions = modularDefinitions(modularPatterns(survey, inference));
  for (const maker of survey.tableMakers) definitions.set(maker, makingTables(maker.operation.apply));
  const margins = new Margins();
  const main = writeFunction(program, {
    survey,
    inference,
    tailCalls,
    definitions,
    constants,
    margins,
    ration: new Ration(),
  });
  const bindings = [...RUNTIME, ...constants.bindings()];
  // All are parameters, which V8 reads from inner functions with fewer checks than it does constants.
  const code = js`'use strict';
${margins.declarations()}
return function (m, calls, maxDepth, ${commas(bindings.map(([name]) => name))}) {
${tailCalls.declarations()}
(${main})(0);
};`;
  return { code, values: bindings.map(([, value]) => value), constants };
}

/** Undefined if the host cannot compile the program: it is too large or too deep, or code generation is off. */
export function compile(program: FunctionDefinition): CompiledProgram | undefined {
  try {
    const { code, values } = generate(program);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `Code` holds no text of the program
    const link = new Function(code.toString()) as () => (...parameters: unknown[]) => void;
    const run = link();
    return (machine) => run(machine, machine.calls, machine.limits.depth, ...values);
  } catch (error) {
    if (error instanceof TooLargeToCompile || error instanceof RangeError || error instanceof EvalError) {
      return undefined;
    }
    throw error;
  }
}
