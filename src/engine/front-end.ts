import type { ProgramError } from '../run/result.js';
import type { Fault, FaultKind } from './fault.js';
import type { Kernels } from './kernel.js';
import type { Builtin } from './operation.js';
import type { NameUse, Node } from './tree.js';
import type { Value } from './values/value.js';

/** The names that could have been meant where an unknown one was used. */
export interface VisibleNames {
  innermost: string[];
  outer: string[];
  /** Where the program does declare the unknown name: in a scope around the use, or only in others. */
  declared: 'later' | 'elsewhere' | undefined;
}

/** A language's words for the faults that the engine detects. */
export interface Wording {
  unknownName(name: string, use: NameUse, visible: VisibleNames): Fault;
  redeclared(name: string): Fault;
  notCallable(callee: Value, name: string | undefined): Fault;
  wrongArgumentCount(callee: Builtin | { name: string; arity: number }, given: number): Fault;
}

/** Something that is allowed, but can hardly be meant. It changes nothing in a run. */
export interface Warning {
  message: string;
  offset: number;
  hint: string;
}

export type Warn = (warning: Warning) => void;

/** All that the engine needs of a language. */
export interface FrontEnd {
  /** For `paddock inspect`. Throws a `SyntaxFault`. */
  tokenize(source: string): { kind: string; text: string; at: number }[];
  /** Throws a `SyntaxFault`. An `interactive` source is one entry of a REPL. */
  parse(source: string, interactive: boolean, warn?: Warn): Node[];
  /** The first line of stderr. */
  headline(kind: FaultKind, error: ProgramError): string;
  wording: Wording;
  /** What to type instead, judging by the source. It replaces the fault's own hint, and is not metered. */
  hintAt?(fault: Fault, source: string, offset: number): string | undefined;
  /** What a name means when the program has not bound it. */
  predefined?: ReadonlyMap<string, Value>;
  /** Without these, its programs never run in the arena. */
  kernels?: Kernels;
  /** The predefined names that count as declared in the program's outermost scope. */
  reserved?: ReadonlySet<string>;
}
