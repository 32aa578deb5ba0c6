/**
 * V8 does not optimise a function past about 60 KB of bytecode, and compiles large ones slowly. So the small
 * loops of a large function become functions of their own, and a large program writes fewer shortcuts.
 */
import {
  type Block,
  candidateList,
  type Expression,
  expressionsOf,
  partsOf,
  statementsIn,
  type Variable,
} from '../ir.js';
import { carriedVariables, ownVariables, storedBy } from './hot-loops.js';

/** In nodes. */
export const MAX_SMALL_SIZE = 600;

/** Shortcuts make an operation's code many times longer. */
const MAX_OPERATIONS_IN_PLACE = 10_000;

/** Counts the operations that are written with shortcuts. Large functions cannot use up the share of small ones. */
export class Ration {
  private readonly taken = { small: 0, large: 0 };

  take(size: 'small' | 'large'): boolean {
    return this.taken[size]++ < MAX_OPERATIONS_IN_PLACE;
  }
}

function readBy(expression: Expression): Variable[] {
  if (expression.kind === 'read') return [expression.variable];
  if (expression.kind === 'lookup')
    return candidateList(expression.candidates).map(({ variable }) => variable);
  return partsOf(expression).flatMap(readBy);
}

/** What a loop's own function is given, and what it gives back. Cells it reaches as any closure does. */
export function variablesAcross(loop: Block): { given: Variable[]; returned: Variable[] } {
  const own = ownVariables(loop);
  const isCopied = (variable: Variable): boolean => !variable.cell && !own.has(variable);
  const returned = carriedVariables(loop).filter(isCopied);
  const used = [...statementsIn(loop)].flatMap((each) => [
    ...storedBy(each),
    ...expressionsOf(each).flatMap(readBy),
  ]);
  return { given: [...new Set(used)].filter(isCopied), returned };
}
