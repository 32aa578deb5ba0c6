/**
 * V8 optimises a running loop by jumping into it, with every variable boxed, and keeps them boxed for as long
 * as that loop lasts. So an innermost loop is written as two: the inner one runs until the fuel is low, and the
 * outer one polls and restates the types of the variables, which lets V8 unbox them for the next round.
 */
import { type Block, blocksOf, candidateList, type Statement, statementsIn, type Variable } from '../ir.js';
import { EARLY_POLL_MARGIN } from '../runtime/meter.js';
import { FLOAT, overlaps, SMALL_INT } from '../values/types.js';
import { type Code, js, lines } from './code.js';
import type { Fuel } from './fuel.js';
import type { Inference } from './inference.js';
import { nameOf } from './operand.js';

/** About as many as there are registers to hold them. */
const MAX_RESTATED = 12;

export function isInnermost(loop: Block): boolean {
  for (const statement of statementsIn(loop)) {
    if (statement.kind === 'block' && statement.block.repeats) return false;
  }
  return true;
}

/** The variables that a loop declares. */
export function ownVariables(loop: Block): Set<Variable> {
  return new Set([...statementsIn(loop)].flatMap(blocksOf).flatMap(({ scope }) => scope?.variables ?? []));
}

/** The variables that a loop changes and that outlive a pass of it. */
export function carriedVariables(loop: Block): Variable[] {
  const own = ownVariables(loop);
  return [...new Set([...statementsIn(loop)].flatMap(storedBy))].filter(
    (variable) => !variable.isFleeting && !own.has(variable),
  );
}

export function storedBy(statement: Statement): Variable[] {
  if (statement.kind === 'assign') return candidateList(statement.candidates).map(({ variable }) => variable);
  if (statement.kind === 'call') return statement.result === 'tail' ? [] : [statement.result];
  return statement.kind === 'store' ? [statement.variable] : [];
}

function restate(variable: Variable, inference: Inference): Code[] {
  const name = nameOf(variable);
  const type = inference.ofVariable(variable);
  // `same` is the identity, but until it has been called V8 takes that branch to be dead.
  const isNumeric = type === FLOAT || overlaps(type, SMALL_INT);
  return isNumeric ? [js`${name} = typeof ${name} === 'number' ? +${name} : same(${name});`] : [];
}

export interface LoopParts {
  loop: Block;
  body: Code;
  carried: Variable[];
  /** For a `continue` that starts the next pass. */
  label?: Code;
}

export function hotLoop(
  { loop, body, carried, label = js`` }: LoopParts,
  fuel: Fuel,
  inference: Inference,
): Code {
  let site = 1;
  for (const statement of statementsIn(loop)) {
    if (statement.kind !== 'tick' && statement.kind !== 'call') continue;
    site = statement.site;
    break;
  }
  return lines([
    js`for (;;) {`,
    fuel.pollEarly(js`f`, site),
    js`f |= 0;`,
    ...carried.flatMap((variable) => restate(variable, inference)).slice(0, MAX_RESTATED),
    js`${label} do ${body} while (f >= ${EARLY_POLL_MARGIN});`,
    js`}`,
  ]);
}
