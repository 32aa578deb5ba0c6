import { PARTS_PER_STEP, stepsForParts, stepsForSmallLiterals } from '../costs.js';
import {
  type Block,
  blocksOf,
  type Expression,
  type Scope,
  type Site,
  type Statement,
  type StatementOf,
  type Variable,
} from '../ir.js';

/** Steps are charged ahead for at most about this many, so a step limit's position is never far off. */
const MAX_STEPS_AHEAD = 24;

/** Fewer free items than this hide in a step, with no need to poll any sooner. */
const MIN_NOTICED_PARTS = 16;

/** What all the functions of a program are numbered from. */
export class Numbering {
  private next = 0;
  readonly sites: Site[];

  constructor(public source: string) {
    const start: Site = { source, offset: 0, functionName: PROGRAM_NAME };
    // Index 0 marks the end of the call stack, and a run starts at index 1.
    this.sites = [start, start];
  }

  newId(): number {
    return this.next++;
  }
}

export const PROGRAM_NAME = '<program>';

/** Collects the statements of one function, and keeps their order of evaluation and their step costs. */
export class FunctionBuilder {
  readonly temporaries: Variable[] = [];
  slotCount = 0;
  readonly root: Block;
  private block: Block;
  private tick: StatementOf<'tick'> | undefined = undefined;
  private tickEndsWithStatement = false;
  /** The items of small literals since the last step of any other kind. */
  private smallParts = 0;
  /** Operands that are resolved but not yet used. The first `settled` of them can no longer change. */
  private readonly operands: Expression[] = [];
  private settled = 0;
  private readonly stable = new Set<Expression>();

  constructor(
    readonly name: string,
    private readonly numbering: Numbering,
  ) {
    this.root = this.newBlock();
    this.block = this.root;
  }

  site(offset: number): number {
    const { sites, source } = this.numbering;
    return sites.push({ source, offset, functionName: this.name }) - 1;
  }

  newVariable(name?: string): Variable {
    return { id: this.numbering.newId(), name, slot: this.slotCount++, isFleeting: false, cell: undefined };
  }

  newTemporary(): Variable {
    const variable = this.newVariable();
    variable.isFleeting = true;
    this.temporaries.push(variable);
    return variable;
  }

  newBlock(scope?: Scope): Block {
    return {
      id: this.numbering.newId(),
      statements: [],
      scope,
      repeats: false,
      outer: undefined,
      resumeAt: 0,
    };
  }

  /** Operands that are waiting are evaluated first, because the statement may change what they read. */
  emit(statement: Statement): void {
    for (; this.settled < this.operands.length; this.settled++) {
      const operand = this.operands[this.settled];
      if (operand) this.operands[this.settled] = this.capture(operand);
    }
    const resumeAt = this.block.statements.push(statement);
    for (const inner of blocksOf(statement)) {
      inner.outer = this.block;
      inner.resumeAt = resumeAt;
    }
    if (statement.kind === 'call') this.endTickWithStatement();
    if (statement.kind === 'exit' || statement.kind === 'return') this.endTick();
  }

  /** The statement that holds the block must have been emitted already. */
  fill(block: Block, emitStatements: () => void): void {
    const outer = this.block;
    this.block = block;
    emitStatements();
    this.block = outer;
  }

  /** Control may come or go here, so later steps cannot be charged with earlier ones. */
  endTick(): void {
    this.tick = undefined;
    this.tickEndsWithStatement = false;
  }

  endTickWithStatement(): void {
    this.tickEndsWithStatement = true;
  }

  endStatement(): void {
    if (this.tickEndsWithStatement || (this.tick?.steps ?? 0) >= MAX_STEPS_AHEAD) this.endTick();
  }

  charge(steps: number, offset: number): void {
    if (steps === 0) return;
    this.smallParts = 0;
    this.openTick(offset).steps += steps;
  }

  chargeLiteral(length: number, offset: number): void {
    if (length >= PARTS_PER_STEP) return this.charge(stepsForParts(length), offset);
    const before = this.smallParts;
    this.smallParts += Math.max(length, 1);
    if (this.smallParts < MIN_NOTICED_PARTS) return;
    const tick = this.openTick(offset);
    tick.effort += this.smallParts - before;
    tick.steps += stepsForSmallLiterals(this.smallParts) - stepsForSmallLiterals(before);
  }

  private openTick(offset: number): StatementOf<'tick'> {
    if (!this.tick) {
      this.tick = { kind: 'tick', steps: 0, effort: 0, site: this.site(offset) };
      this.block.statements.push(this.tick);
    }
    return this.tick;
  }

  pushOperand(operand: Expression): void {
    this.operands.push(operand);
  }

  popOperands(count: number): Expression[] {
    const taken = this.operands.splice(this.operands.length - count);
    this.settled = Math.min(this.settled, this.operands.length);
    return taken;
  }

  /** Reads a temporary that is not assigned again. */
  readFinal(variable: Variable): Expression {
    const read: Expression = { kind: 'read', variable };
    this.stable.add(read);
    return read;
  }

  /** Evaluates an expression now, and gives one for its value. */
  evaluateNow(value: Expression): Expression {
    if (this.isStable(value)) return value;
    const variable = this.newTemporary();
    this.emit({ kind: 'store', variable, value });
    return this.readFinal(variable);
  }

  private capture(value: Expression): Expression {
    if (this.isStable(value)) return value;
    const variable = this.newTemporary();
    this.block.statements.push({ kind: 'store', variable, value });
    return this.readFinal(variable);
  }

  private isStable(value: Expression): boolean {
    return value.kind === 'constant' || this.stable.has(value);
  }
}
