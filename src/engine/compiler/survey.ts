import {
  type Block,
  blocksOf,
  candidateList,
  constantsOf,
  type Expression,
  type ExpressionOf,
  expressionsOf,
  type FunctionDefinition,
  partsOf,
  type Statement,
  type StatementOf,
  type Variable,
} from '../ir.js';
import { FLOAT } from '../values/types.js';
import { Float } from '../values/value.js';
import { mayMakeTable } from './tables.js';

/**
 * Two things take longer to compile than their size says: a name that may mean many variables, and any node
 * under many scopes that closures share, through all of which V8 searches. Compiling stays linear by
 * refusing a program once these outweigh its nodes.
 */
const FREE_SURCHARGE = 30_000;
const MAX_SURCHARGE = 200_000;
const SCOPES_PER_SURCHARGE = 16;

/** JavaScript functions take only so many parameters. */
const MAX_ARGUMENTS = 255;

/** How many copies from variable to variable are followed in search of a function. */
const MAX_COPIES = 8;

const TOO_MANY_SCOPES = 'its names pass through too many scopes';
const TOO_MANY_ARGUMENTS = `a function or call has over ${MAX_ARGUMENTS} arguments`;

export class TooLargeToCompile extends Error {}

type Call = StatementOf<'call'>;

/** One walk over a program: its stores, calls and returns, and which callees are known before it runs. */
export class Survey {
  readonly functions: FunctionDefinition[] = [];
  readonly functionsWithLoops = new Set<FunctionDefinition>();
  readonly closureMakers = new Set<FunctionDefinition>();
  /** Those that make a nested call to a function that is not known to end earlier in the text. */
  readonly recurring = new Set<FunctionDefinition>();
  readonly stores: { variable: Variable; value: Expression }[] = [];
  readonly calls: { caller: FunctionDefinition; call: Call }[] = [];
  readonly returns: { from: FunctionDefinition; value: Expression }[] = [];
  readonly remainders: ExpressionOf<'apply'>[] = [];
  readonly tableMakers: ExpressionOf<'apply'>[] = [];
  private readonly constantItems = new Map<FunctionDefinition, number>();
  private readonly reads = new Map<Variable, number>();
  /** Functions that are stored to a cell by a statement of the cell's own block. */
  private readonly declared = new Map<Variable, FunctionDefinition>();
  /** The value of a variable's only store; undefined if it gets its value in any other way too. */
  private readonly soleValues = new Map<Variable, Expression | undefined>();
  /** False if nothing in the program speaks of floats. A hint only: one may still turn up. */
  usesFloats = false;
  private readonly sizes = new Map<Block, number>();
  private surcharge = 0;
  private sharedScopes = 0;

  constructor(readonly program: FunctionDefinition) {
    this.function(program);
    const nodes = this.functions.reduce((sum, { body }) => sum + this.sizeOf(body), 0);
    if (this.surcharge > FREE_SURCHARGE + nodes) throw new TooLargeToCompile(TOO_MANY_SCOPES);
    for (const { caller, call } of this.calls) {
      const isForward = (this.knownCallee(call)?.id ?? Infinity) >= caller.id;
      if (isForward && call.result !== 'tail' && caller !== program) this.recurring.add(caller);
    }
  }

  /** Its nodes, without those of the functions that it makes. */
  sizeOf(block: Block): number {
    return this.sizes.get(block) ?? 0;
  }

  /** Its nodes, without the items of long literals that hold only constants. */
  codeSizeOf(definition: FunctionDefinition): number {
    return this.sizeOf(definition.body) - (this.constantItems.get(definition) ?? 0);
  }

  /** The function that a call surely enters, with the right number of arguments, if it gets that far. */
  knownCallee({ callee, args }: Call): FunctionDefinition | undefined {
    let value: Expression | undefined = callee;
    for (let copies = 0; value && copies < MAX_COPIES; copies++) {
      if (value.kind === 'closure')
        return value.definition.arity === args.length ? value.definition : undefined;
      const variable = onlyVariable(value);
      value = variable && this.soleValues.get(variable);
    }
    return undefined;
  }

  /** The function that a variable holds whenever it is bound, if its code can be named wherever the variable can. */
  functionNamedBy(variable: Variable | undefined): FunctionDefinition | undefined {
    return variable && this.soleValues.get(variable) && this.declared.get(variable);
  }

  /** For the only read of a temporary, what was stored in it. Otherwise the expression itself. */
  valuePassedBy(expression: Expression): Expression {
    if (expression.kind !== 'read') return expression;
    const { variable } = expression;
    const isPassed = variable.isFleeting && this.reads.get(variable) === 1;
    return (isPassed ? this.soleValues.get(variable) : undefined) ?? expression;
  }

  private function(definition: FunctionDefinition): void {
    if (definition.arity > MAX_ARGUMENTS) throw new TooLargeToCompile(TOO_MANY_ARGUMENTS);
    this.block(definition.body, definition);
    this.functions.push(definition);
  }

  private store(variable: Variable, value: Expression): void {
    this.stores.push({ variable, value });
    this.soleValues.set(variable, this.soleValues.has(variable) ? undefined : value);
  }

  private block(block: Block, owner: FunctionDefinition): number {
    const isShared = block === owner.body || (block.scope?.cellCount ?? 0) > 0;
    if (isShared) this.sharedScopes++;
    if (block.repeats) this.functionsWithLoops.add(owner);
    let size = 0;
    for (const statement of block.statements) {
      this.note(statement, block, owner);
      size += this.node(expressionsOf(statement), owner);
      for (const inner of blocksOf(statement)) size += this.block(inner, owner);
    }
    if (isShared) this.sharedScopes--;
    this.sizes.set(block, size);
    return size;
  }

  private note(statement: Statement, block: Block, owner: FunctionDefinition): void {
    switch (statement.kind) {
      case 'store': {
        const { variable, value } = statement;
        if (value.kind === 'closure' && variable.cell && variable.cell.scope === block.scope)
          this.declared.set(variable, value.definition);
        return this.store(variable, value);
      }
      case 'assign':
        this.addCandidates(statement.candidates.length);
        for (const { variable } of candidateList(statement.candidates)) this.store(variable, statement.value);
        return;
      case 'call':
        if (statement.args.length > MAX_ARGUMENTS) throw new TooLargeToCompile(TOO_MANY_ARGUMENTS);
        this.calls.push({ caller: owner, call: statement });
        if (statement.result !== 'tail') this.soleValues.set(statement.result, undefined);
        return;
      case 'return':
        this.returns.push({ from: owner, value: statement.value });
        return;
      default:
    }
  }

  /** Gives the size of a statement or expression with these parts. */
  private node(parts: Expression[], owner: FunctionDefinition): number {
    this.surcharge += Math.floor(this.sharedScopes / SCOPES_PER_SURCHARGE);
    let size = 1;
    for (const part of parts) {
      this.usesFloats ||= makesFloat(part);
      if (part.kind === 'closure') {
        this.closureMakers.add(owner);
        this.function(part.definition);
      }
      if (part.kind === 'read') this.reads.set(part.variable, (this.reads.get(part.variable) ?? 0) + 1);
      if (part.kind === 'apply' && part.operation.shortcuts?.includes('moduloIntegers'))
        this.remainders.push(part);
      if (part.kind === 'apply' && mayMakeTable(part)) this.tableMakers.push(part);
      if (part.kind === 'list' && constantsOf(part))
        this.constantItems.set(owner, (this.constantItems.get(owner) ?? 0) + part.items.length);
      if (part.kind === 'lookup') this.addCandidates(part.candidates.length);
      size += this.node(partsOf(part), owner);
    }
    return size;
  }

  private addCandidates(count: number): void {
    this.surcharge += count - 1;
    if (this.surcharge > MAX_SURCHARGE) throw new TooLargeToCompile(TOO_MANY_SCOPES);
  }
}

function makesFloat(expression: Expression): boolean {
  if (expression.kind === 'constant') return expression.value instanceof Float;
  return expression.kind === 'apply' && expression.operation.result === FLOAT;
}

/** The one variable whose value an expression gives, unless it fails. */
export function onlyVariable(expression: Expression): Variable | undefined {
  if (expression.kind === 'read') return expression.variable;
  if (expression.kind !== 'lookup' || expression.otherwise.kind !== 'fail') return undefined;
  return expression.candidates.next ? undefined : expression.candidates.variable;
}
