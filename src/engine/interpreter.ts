/** The definition of the IR. Only expressions are walked by recursion: calls go on an explicit stack. */
import { BYTES_PER_ITEM } from './costs.js';
import type { Block, Candidate, Expression, FunctionDefinition, Scope, StatementOf, Variable } from './ir.js';
import { countedFrameBytes, effortOfSlots } from './runtime/frames.js';
import type { Machine } from './runtime/machine.js';
import { emptyList } from './values/lists.js';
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

/** A caller, waiting for a result. */
interface Suspended {
  slots: Slots;
  block: Block;
  next: number;
  environment: Environment | undefined;
  result: Variable;
  caller: Suspended | undefined;
}

class InterpretedClosure extends Closure {
  declare readonly definition: FunctionDefinition;

  constructor(
    definition: FunctionDefinition,
    readonly environment: Environment | undefined,
  ) {
    super(definition);
  }
}

/** A `Suspended`, and an array without its slots. */
const FRAME_OVERHEAD_BYTES = 120;

/** Takes a waiting call's real size off the heap's, and puts on what it counts for. */
function frameCorrection({ length }: Slots): number {
  return countedFrameBytes(length) - FRAME_OVERHEAD_BYTES - length * BYTES_PER_ITEM;
}

function hasCells(scope: Scope | undefined): scope is Scope {
  return scope !== undefined && scope.cellCount > 0;
}

/** `outermost` is the environment that a REPL keeps between entries. */
export function interpret(machine: Machine, program: FunctionDefinition, outermost?: Environment): void {
  new Interpreter(machine, program, outermost).run();
}

class Interpreter {
  private slots: Slots;
  private block: Block;
  private next = 0;
  private environment: Environment | undefined = undefined;
  private caller: Suspended | undefined = undefined;
  private depth = 0;

  constructor(
    private readonly machine: Machine,
    program: FunctionDefinition,
    outermost: Environment | undefined,
  ) {
    this.slots = this.newSlots(program.slotCount);
    this.block = program.body;
    if (outermost) this.environment = outermost;
    else this.enter(program.body);
  }

  run(): void {
    const { machine } = this;
    for (;;) {
      const { block } = this;
      const statement = this.next < block.statements.length ? block.statements[this.next++] : undefined;
      switch (statement?.kind) {
        case 'tick':
          if (statement.effort > 0) machine.hasten(statement.effort);
          if ((machine.fuel -= statement.steps) < 0) machine.poll(statement.site);
          break;
        case 'store':
          this.store(statement.variable, this.evaluate(statement.value));
          break;
        case 'if': {
          const taken = this.evaluate(statement.test) ? statement.then : statement.otherwise;
          if (taken && taken.statements.length > 0) this.enter(taken);
          break;
        }
        case 'block':
          this.enter(statement.block);
          break;
        case undefined:
          if (block.repeats) this.next = 0;
          else this.exit(block);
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
        return expression.items.length > 0
          ? expression.items.map((item) => this.evaluate(item))
          : emptyList();
      case 'closure':
        return new InterpretedClosure(expression.definition, this.environment);
      case 'isBound':
        return this.load(expression.variable) !== undefined;
      case 'fail':
        return this.machine.fail(expression.site, expression.fault());
    }
  }

  private newSlots(count: number): Slots {
    const effort = effortOfSlots(count);
    if (effort > 0) this.machine.hasten(effort);
    return new Array<Value | undefined>(count);
  }

  private cellsOf(scope: Scope): Slots {
    let { environment } = this;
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
    let { environment } = this;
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

  private enter(block: Block): void {
    const { scope } = block;
    if (hasCells(scope))
      this.environment = { scope, cells: this.newSlots(scope.cellCount), parent: this.environment };
    this.block = block;
    this.next = 0;
  }

  private exit(block: Block): void {
    while (this.block !== block.outer) {
      const { scope, outer, resumeAt } = this.block;
      if (!outer) throw new Error('A function ends without a return');
      if (scope) this.release(scope);
      this.block = outer;
      this.next = resumeAt;
    }
  }

  /** What a scope held stops counting toward the memory limit when it ends. */
  private release(scope: Scope): void {
    if (hasCells(scope)) this.environment = this.environment?.parent;
    const effort = effortOfSlots(scope.variables.length);
    if (effort > 0) this.machine.hasten(effort);
    for (const { slot } of scope.variables) this.slots[slot] = undefined;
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
    const slots = this.newSlots(callee.definition.slotCount);
    let filled = 0;
    for (const argument of args) slots[filled++] = this.evaluate(argument);
    if (result !== 'tail') {
      if (this.depth >= machine.limits.depth) machine.tooDeep(site);
      machine.calls[this.depth++] = site;
      machine.frameBytes += frameCorrection(this.slots);
      const { block, next, environment, caller } = this;
      this.caller = { slots: this.slots, block, next, environment, result, caller };
    }
    this.slots = slots;
    this.environment = callee.environment;
    this.enter(callee.definition.body);
  }

  private resume(value: Value): void {
    const { caller } = this;
    if (!caller) throw new Error('A tail call outside a function');
    this.machine.calls[--this.depth] = 0;
    this.machine.frameBytes -= frameCorrection(caller.slots);
    this.slots = caller.slots;
    this.block = caller.block;
    this.next = caller.next;
    this.environment = caller.environment;
    this.caller = caller.caller;
    this.store(caller.result, value);
  }
}
