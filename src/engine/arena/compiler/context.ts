import type { Inference } from '../../compiler/inference.js';
import type { ModularPattern } from '../../compiler/modular-pattern.js';
import type { Survey } from '../../compiler/survey.js';
import type { Expression, FunctionDefinition, Variable } from '../../ir.js';
import type { Func } from '../assembly/code.js';
import type { Place } from '../assembly/integers.js';
import type { Operations } from './operations.js';
import type { SizeLimits } from './size-limits.js';
import type { Tables } from './tables.js';

/** What is known of the whole program while its code is written. */
export interface Context {
  survey: Survey;
  inference: Inference;
  tables: Tables;
  sizeLimits: SizeLimits;
  operations: Operations;
  /** By their products. */
  patterns: Map<Expression, ModularPattern>;
  /** The variables that functions share, which have one place each. */
  statics: Map<Variable, Place<64>>;
  funcOf(definition: FunctionDefinition): Func;
  /** Where a function that pauses leaves its variables. */
  pausedAt: number;
}
