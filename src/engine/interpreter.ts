/** The definition of the IR. Expressions are walked by recursion, statements and calls on explicit stacks. */
import type { Block, Candidate, Expression, FunctionDefinition, Scope, StatementOf, Variable } from './ir.js';
import type { Machine } from './runtime/machine.js';
import { overlaps, typeOf } from './values/types.js';
import { Closure, type Value } from './values/value.js';

/** Undefined while unbound. */
type Slots = (Value | undefined)[];

/** The cells of one entry into a scope. */
export interface Environment {
  scope: Scope;
  cells: Slots;
  parent: Environment | undefined;
}

/** How far execution has got in one block. */
interface Cursor {
  block: Block;
  next: number;
  environment: Environment | undefined;
  outer: Cursor | undefined;
}

/** A caller, waiting for a result. */
interface Suspended {
  slots: Slots;
  cursor: Cursor;
  result: Variable;
  caller: Suspended | undefined;
}

class InterpretedClosure extends Closure {
  constructor(
    definition: FunctionDefinition,
    readonly environment: Environment | undefined,
  ) {
    super(definition);
  }
}

/** Larger frames grow as they are used, so that entering one is never much work. */
const MAX_PREALLOCATED_SLOTS = 64;

function newSlots(count: number): Slots {
  return new Array<Value | undefined>(Math.min(count, MAX_PREALLOCATED_SLOTS));
}

function enter(block: Block, parent: Environment | undefined, outer: Cursor | undefined): Cursor {
  const { scope } = block;
  const environment =
    scope && scope.cellCount > 0 ? { scope, cells: newSlots(scope.cellCount), parent } : parent;
  return { block, next: 0, environment, outer };
}

/** `outermost` is the environment that a REPL keeps between entries. */
export function interpret(machine: Machine, program: FunctionDefinition, outermost?: Environment): void {
  new Interpreter(machine, program, outermost).run();
}

class Interpreter {
  private slots: Slots;
  private cursor: Cursor;
  private caller: Suspended | undefined = undefined;
  private depth = 0;

  constructor(
    private readonly machine: Machine,
    program: FunctionDefinition,
    outermost: Environment | undefined,
  ) {
    this.slots = newSlots(program.slotCount);
    this.cursor = enter(program.body, undefined, undefined);
    if (outermost) this.cursor.environment = outermost;
  }

  run(): void {
    const { machine } = this;
    for (;;) {
      const { cursor } = this;
      const statement = cursor.block.statements[cursor.next++];
      switch (statement?.kind) {
        case 'tick':
          if ((machine.fuel -= statement.steps) < 0) machine.poll(statement.site);
          break;
        case 'store':
          this.store(statement.variable, this.evaluate(statement.value));
          break;
        case 'if': {
          const taken = this.evaluate(statement.test) ? statement.then : statement.otherwise;
          if (taken && taken.statements.length > 0) this.cursor = enter(taken, cursor.environment, cursor);
          break;
        }
        case 'block':
          this.cursor = enter(statement.block, cursor.environment, cursor);
          break;
        case undefined:
          if (cursor.block.repeats) cursor.next = 0;
          else this.exit(cursor.block);
          break;
        case 'exit':
          this.exit(statement.block);
          break;
        case 'evaluate':
          this.evaluate(statement.value);
          break;
        case 'assign':
          this.assign(statement);
          break;
        case 'call':
          this.call(statement);
          break;
        case 'return': {
          const value = this.evaluate(statement.value);
          if (!this.caller) return;
          this.resume(value);
        }
      }
    }
  }

  private evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case 'read':
        return this.load(expression.variable) ?? null;
      case 'constant':
        return expression.value;
      case 'apply': {
        const { operands } = expression;
        const a = operands[0] ? this.evaluate(operands[0]) : null;
        const b = operands[1] ? this.evaluate(operands[1]) : null;
        const c = operands[2] ? this.evaluate(operands[2]) : null;
        this.machine.site = expression.site;
        return expression.operation.apply(this.machine, a, b, c);
      }
      case 'guard': {
        const value = this.evaluate(expression.value);
        const { guard, site } = expression;
        return overlaps(typeOf(value), guard.accepts) ? value : this.machine.reject(site, guard, value);
      }
      case 'lookup': {
        const variable = this.firstBound(expression.candidates);
        return variable ? (this.load(variable) ?? null) : this.evaluate(expression.otherwise);
      }
      case 'list':
        return expression.items.map((item) => this.evaluate(item));
      case 'closure':
        return new InterpretedClosure(expression.definition, this.cursor.environment);
      case 'isBound':
        return this.load(expression.variable) !== undefined;
      case 'fail':
        return this.machine.fail(expression.site, expression.fault());
    }
  }

  private cellsOf(scope: Scope): Slots {
    let { environment } = this.cursor;
    while (environment && environment.scope !== scope) environment = environment.parent;
    if (!environment) throw new Error('A variable is used outside its scope');
    return environment.cells;
  }

  private load({ cell, slot }: Variable): Value | undefined {
    return cell ? this.cellsOf(cell.scope)[cell.index] : this.slots[slot];
  }

  private store({ cell, slot }: Variable, value: Value): void {
    if (cell) this.cellsOf(cell.scope)[cell.index] = value;
    else this.slots[slot] = value;
  }

  /** Candidates go outward, as environments do, so one walk serves them all. */
  private firstBound(candidates: Candidate): Variable | undefined {
    let { environment } = this.cursor;
    for (let each: Candidate | undefined = candidates; each; each = each.next) {
      const { cell } = each.variable;
      if (each.certain || !cell) return each.variable;
      while (environment && environment.scope !== cell.scope) environment = environment.parent;
      if (environment?.cells[cell.index] !== undefined) return each.variable;
    }
    return undefined;
  }

  private assign(statement: StatementOf<'assign'>): void {
    const value = this.evaluate(statement.value);
    const variable = this.firstBound(statement.candidates);
    if (variable) this.store(variable, value);
    else this.evaluate(statement.otherwise);
  }

  private exit(block: Block): void {
    let left: Cursor | undefined = this.cursor;
    while (left && left.block !== block) left = left.outer;
    if (!left?.outer) throw new Error('A function ends without a return');
    this.cursor = left.outer;
  }

  private call({ callee: calleeExpression, calleeName, args, result, site }: StatementOf<'call'>): void {
    const { machine } = this;
    const callee = this.evaluate(calleeExpression);
    if (!(callee instanceof InterpretedClosure) || callee.definition.arity !== args.length) {
      const values = args.map((argument) => this.evaluate(argument));
      const value = machine.callOther(site, callee, calleeName, values);
      if (result === 'tail') this.resume(value);
      else this.store(result, value);
      return;
    }
    const slots = newSlots(callee.definition.slotCount);
    let filled = 0;
    for (const argument of args) slots[filled++] = this.evaluate(argument);
    if (result !== 'tail') {
      if (this.depth >= machine.limits.depth) machine.tooDeep(site);
      machine.calls[this.depth++] = site;
      this.caller = { slots: this.slots, cursor: this.cursor, result, caller: this.caller };
    }
    this.slots = slots;
    this.cursor = enter(callee.definition.body, callee.environment, undefined);
  }

  private resume(value: Value): void {
    const { caller } = this;
    if (!caller) throw new Error('A tail call outside a function');
    this.machine.calls[--this.depth] = 0;
    this.slots = caller.slots;
    this.cursor = caller.cursor;
    this.caller = caller.caller;
    this.store(caller.result, value);
  }
}
