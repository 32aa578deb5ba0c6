import type { Block, Candidate, Expression, FunctionDefinition, StatementOf, Variable } from '../ir.js';
import { FLOAT } from '../values/types.js';
import { Float } from '../values/value.js';

/** Past this, V8 would not optimise the code, and its constants would soon not fit in a list of parameters. */
const MAX_NODES = 30_000;

/** JavaScript functions take only so many parameters. */
const MAX_ARGUMENTS = 255;

/** How many copies from variable to variable are followed in search of a function. */
const MAX_COPIES = 8;

export class TooLargeToCompile extends Error {}

type Call = StatementOf<'call'>;

export function candidateList(first: Candidate): Candidate[] {
  const list: Candidate[] = [];
  for (let each: Candidate | undefined = first; each; each = each.next) list.push(each);
  return list;
}

/** One walk over a program: its stores, calls and returns, and which callees are known before it runs. */
export class Survey {
  readonly functions: FunctionDefinition[] = [];
  readonly functionsWithLoops = new Set<FunctionDefinition>();
  readonly stores: { variable: Variable; value: Expression }[] = [];
  readonly calls: { caller: FunctionDefinition; call: Call }[] = [];
  readonly returns: { from: FunctionDefinition; value: Expression }[] = [];
  /** The value of a variable's only store; undefined if it gets its value in any other way too. */
  private readonly soleValues = new Map<Variable, Expression | undefined>();
  /** False if nothing in the program speaks of floats. A hint only: one may still turn up. */
  usesFloats = false;
  private nodes = 0;

  constructor(program: FunctionDefinition) {
    this.function(program);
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

  private count(nodes: number): void {
    this.nodes += nodes;
    if (this.nodes > MAX_NODES) throw new TooLargeToCompile();
  }

  private function(definition: FunctionDefinition): void {
    if (definition.arity > MAX_ARGUMENTS) throw new TooLargeToCompile();
    this.block(definition.body, definition);
    this.functions.push(definition);
  }

  private store(variable: Variable, value: Expression): void {
    this.stores.push({ variable, value });
    this.soleValues.set(variable, this.soleValues.has(variable) ? undefined : value);
  }

  private block(block: Block, owner: FunctionDefinition): void {
    this.count(block.statements.length);
    if (block.repeats) this.functionsWithLoops.add(owner);
    for (const statement of block.statements) {
      switch (statement.kind) {
        case 'store':
          this.store(statement.variable, statement.value);
          break;
        case 'assign':
          this.count(statement.candidates.length);
          for (const { variable } of candidateList(statement.candidates))
            this.store(variable, statement.value);
          break;
        case 'if':
          this.expression(statement.test);
          this.block(statement.then, owner);
          if (statement.otherwise) this.block(statement.otherwise, owner);
          break;
        case 'block':
          this.block(statement.block, owner);
          break;
        case 'call':
          this.call(statement, owner);
          break;
        case 'return':
          this.returns.push({ from: owner, value: statement.value });
          break;
        default:
      }
      if ('value' in statement) this.expression(statement.value);
    }
  }

  private call(call: Call, caller: FunctionDefinition): void {
    if (call.args.length > MAX_ARGUMENTS) throw new TooLargeToCompile();
    this.calls.push({ caller, call });
    if (call.result !== 'tail') this.soleValues.set(call.result, undefined);
    for (const part of [call.callee, ...call.args]) this.expression(part);
  }

  private expression(expression: Expression): void {
    this.count(expression.kind === 'lookup' ? expression.candidates.length : 1);
    this.usesFloats ||= makesFloat(expression);
    if (expression.kind === 'closure') this.function(expression.definition);
    else if (expression.kind === 'guard') this.expression(expression.value);
    else if (expression.kind === 'apply') expression.operands.forEach((each) => this.expression(each));
    else if (expression.kind === 'list') expression.items.forEach((each) => this.expression(each));
  }
}

function makesFloat(expression: Expression): boolean {
  if (expression.kind === 'constant') return expression.value instanceof Float;
  return expression.kind === 'apply' && expression.operation.result === FLOAT;
}

/** The one variable whose value an expression gives, unless it fails. */
function onlyVariable(expression: Expression): Variable | undefined {
  if (expression.kind === 'read') return expression.variable;
  if (expression.kind !== 'lookup' || expression.otherwise.kind !== 'fail') return undefined;
  return expression.candidates.next ? undefined : expression.candidates.variable;
}
