import { runtimeFault } from '../../engine/fault.js';
import type { Wording } from '../../engine/front-end.js';
import { Builtin } from '../../engine/operation.js';

export function expectedCount(callee: Builtin | { arity: number }): string {
  return callee instanceof Builtin ? callee.arities.join(' or ') : String(callee.arity);
}

/** For a language to use as it is, or to replace in part. */
export const plainWording: Wording = {
  unknownName: (name) => runtimeFault('name', `Undefined variable '${name}'`),
  redeclared: (name) => runtimeFault('name', `Variable '${name}' already declared in this scope`),
  notCallable: (_, name = 'value') => runtimeFault('type', `'${name}' is not callable`),
  wrongArgumentCount: (callee, given) =>
    runtimeFault('type', `'${callee.name}' expects ${expectedCount(callee)} arguments, but got ${given}`),
};
