import type { ProgramError } from '../run/result.js';
import type { Fault, FaultKind } from './fault.js';
import type { Builtin } from './operation.js';
import type { NameUse, Node } from './tree.js';
import type { Value } from './values/value.js';

/** The names that could have been meant where an unknown one was used. */
export interface VisibleNames {
  innermost: string[];
  outer: string[];
}

/** A language's words for the faults that the engine detects. */
export interface Wording {
  unknownName(name: string, use: NameUse, visible: VisibleNames): Fault;
  redeclared(name: string): Fault;
  notCallable(callee: Value, name: string | undefined): Fault;
  wrongArgumentCount(callee: Builtin | { name: string; arity: number }, given: number): Fault;
}

/** All that the engine needs of a language. */
export interface FrontEnd {
  /** For `paddock inspect`. Throws a `SyntaxFault`. */
  tokenize(source: string): { kind: string; text: string; at: number }[];
  /** Throws a `SyntaxFault`. An `interactive` source is one entry of a REPL. */
  parse(source: string, interactive: boolean): Node[];
  /** The first line of stderr. */
  headline(kind: FaultKind, error: ProgramError): string;
  wording: Wording;
  /** What a name means when the program has not bound it. */
  predefined?: ReadonlyMap<string, Value>;
  /** The predefined names that count as declared in the program's outermost scope. */
  reserved?: ReadonlySet<string>;
}
