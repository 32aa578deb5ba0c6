import {
  candidateList,
  type Expression,
  type FunctionDefinition,
  type StatementOf,
  type Variable,
} from '../ir.js';
import type { Operation } from '../operation.js';
import {
  ANY,
  ARRAY,
  BOOLEAN,
  NEVER,
  OTHER,
  overlaps,
  TABLE,
  TEXT,
  type Type,
  typeOf,
} from '../values/types.js';
import type { Survey } from './survey.js';
import { mayMakeTable } from './tables.js';

/** A program can make types travel one variable a pass, so the passes are bounded. */
const MAX_PASSES = 24;

function resultType({ result = ANY }: Operation, [a = NEVER, b = NEVER, c = NEVER]: Type[]): Type {
  return typeof result === 'number' ? result : result(a, b, c);
}

/** For each variable and function, every type that it can ever hold or return. */
export class Inference {
  private readonly types = new Map<Variable | FunctionDefinition, Type>();
  private settled = true;
  private changed = false;

  constructor(private readonly survey: Survey) {
    for (const { temporaries, arity } of survey.functions) {
      for (const received of temporaries.slice(0, arity)) this.widen(received, ANY);
    }
    for (let passes = 0; passes < MAX_PASSES; passes++) {
      if (!this.pass()) return;
    }
    this.settled = false;
  }

  ofVariable(variable: Variable): Type {
    return this.settled ? (this.types.get(variable) ?? NEVER) : ANY;
  }

  ofCall(call: StatementOf<'call'>): Type {
    const callee = this.survey.knownCallee(call);
    return callee && this.settled ? (this.types.get(callee) ?? NEVER) : ANY;
  }

  of(expression: Expression): Type {
    switch (expression.kind) {
      case 'constant': {
        // Which kind of string it is depends on its content, which must not shape the code.
        const type = typeOf(expression.value);
        return overlaps(type, TEXT) ? TEXT : type;
      }
      case 'read':
        return this.ofVariable(expression.variable);
      case 'lookup': {
        const candidates = candidateList(expression.candidates);
        const last = candidates.at(-1)?.certain ? NEVER : this.of(expression.otherwise);
        return candidates.reduce((type, { variable }) => type | this.ofVariable(variable), last);
      }
      case 'apply': {
        const operands = expression.operands.map((operand) => this.of(operand));
        const type = resultType(expression.operation, operands);
        return mayMakeTable(expression) && overlaps(type, ARRAY) ? type | TABLE : type;
      }
      case 'guard':
        return this.of(expression.value) & expression.guard.accepts;
      case 'isBound':
        return BOOLEAN;
      case 'list':
        return ARRAY;
      case 'closure':
        return OTHER;
      case 'fail':
        return NEVER;
    }
  }

  /** Tells whether any type grew. */
  private pass(): boolean {
    this.changed = false;
    const { stores, calls, returns } = this.survey;
    for (const { variable, value } of stores) this.widen(variable, this.of(value));
    for (const { from, value } of returns) this.widen(from, this.of(value));
    for (const { caller, call } of calls)
      this.widen(call.result === 'tail' ? caller : call.result, this.ofCall(call));
    return this.changed;
  }

  private widen(subject: Variable | FunctionDefinition, type: Type): void {
    const before = this.types.get(subject) ?? NEVER;
    this.types.set(subject, before | type);
    this.changed ||= (before | type) !== before;
  }
}
