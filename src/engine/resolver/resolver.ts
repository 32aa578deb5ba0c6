/** Turns a language's tree into the IR. */
import { BASIC_STEPS, stepsForParts } from '../costs.js';
import type { FrontEnd } from '../front-end.js';
import {
  type Block,
  CALLER_SITE,
  type Expression,
  type FunctionDefinition,
  type Site,
  type Variable,
} from '../ir.js';
import { Builtin, type Operation } from '../operation.js';
import type { Holder, Node, NodeOf } from '../tree.js';
import { declarationsIn } from './declarations.js';
import { FunctionBuilder, Numbering, PROGRAM_NAME } from './function-builder.js';
import { Names } from './names.js';
import { VariableUses } from './variables.js';

/** A taller expression is cut into statements, so that no tier recurses far on a long chain. */
const MAX_HEIGHT = 16;

const NOTHING: Expression = { kind: 'constant', value: null };

/** The value of a tail call, which never comes back to be used. */
const UNREACHED: Expression = { kind: 'constant', value: null };

/** Where a node's value goes. */
type Destination = 'discard' | 'return' | Variable;

function heightAbove(parts: Expression[]): number {
  return parts.reduce((tallest, part) => Math.max(tallest, 'height' in part ? part.height : 0), 0) + 1;
}

function firstOperand(node: Node): Node | undefined {
  if (node.kind === 'guard') return node.value;
  return node.kind === 'apply' ? node.operands[0] : undefined;
}

export class Resolver {
  private readonly numbering: Numbering;
  private readonly names: Names;
  private readonly variables: VariableUses;
  private readonly holders = new Map<Holder, Variable>();
  private readonly loops: { loop: Block; pass: Block; continued: boolean }[] = [];

  /** An `openEnded` resolver takes one source after another, all in the same outermost scope. */
  constructor(frontEnd: FrontEnd, source: string, openEnded: boolean) {
    this.numbering = new Numbering(source);
    this.names = new Names(new FunctionBuilder(PROGRAM_NAME, this.numbering), openEnded);
    this.variables = new VariableUses(frontEnd, this.names);
  }

  get sites(): Site[] {
    return this.numbering.sites;
  }

  private get builder(): FunctionBuilder {
    return this.names.current.owner;
  }

  program(source: string, body: Node[]): FunctionDefinition {
    this.numbering.source = source;
    this.names.outermost.owner = new FunctionBuilder(PROGRAM_NAME, this.numbering);
    this.builder.root.scope = this.names.outermost.ir;
    this.introduceNames(body);
    return this.finishFunction(0, body, false);
  }

  private introduceNames(body: Node[]): void {
    for (const [name, { inLoopStep }] of declarationsIn(body)) {
      this.names.introduce(name, inLoopStep ? 'maybe' : 'unbound');
    }
  }

  private finishFunction(arity: number, body: Node[], givesLast: boolean): FunctionDefinition {
    const { builder } = this;
    this.statements(body, givesLast ? 'return' : 'discard');
    if (!givesLast && body.at(-1)?.kind !== 'return') this.deliver(NOTHING, 'return');
    const { name, temporaries, slotCount, root } = builder;
    return { id: this.numbering.newId(), name, arity, temporaries, slotCount, body: root };
  }

  private closure({ name, parameters, body, givesLast }: NodeOf<'function'>): Expression {
    const builder = new FunctionBuilder(name, this.numbering);
    builder.root.scope = this.names.open(builder);
    const received = parameters.map((parameter) => ({ ...parameter, variable: builder.newTemporary() }));
    for (const { name: parameterName, guard, variable } of received) {
      const binding = this.names.introduce(parameterName);
      const argument: Expression = { kind: 'read', variable };
      const value: Expression = guard
        ? { kind: 'guard', guard, value: argument, site: CALLER_SITE, height: 1 }
        : argument;
      builder.emit({ kind: 'store', variable: binding.variable, value });
      this.names.markDeclared(binding);
    }
    this.introduceNames(body);
    const definition = this.finishFunction(parameters.length, body, givesLast);
    this.names.close();
    return { kind: 'closure', definition };
  }

  private statements(body: Node[], destination: Destination): void {
    if (body.length === 0) this.deliver(NOTHING, destination);
    body.forEach((node, index) => {
      this.into(node, index === body.length - 1 ? destination : 'discard');
      this.builder.endStatement();
    });
  }

  private deliver(value: Expression, destination: Destination): void {
    if (value === UNREACHED) return;
    if (destination === 'return') this.builder.emit({ kind: 'return', value });
    else if (destination !== 'discard') this.builder.emit({ kind: 'store', variable: destination, value });
    else if (!['constant', 'read', 'closure'].includes(value.kind))
      this.builder.emit({ kind: 'evaluate', value });
  }

  private into(node: Node, destination: Destination): void {
    switch (node.kind) {
      case 'sequence':
        return this.statements(node.body, destination);
      case 'block':
        return this.block(node.body, destination);
      case 'if':
        return this.branches(node, destination);
      case 'loop':
        this.loop(node);
        return this.deliver(NOTHING, destination);
      case 'break':
      case 'continue':
        return this.leaveLoop(node.kind);
      case 'return':
        return this.deliver(this.expression(node.value), 'return');
      case 'call':
        return this.deliver(this.call(node, destination === 'return'), destination);
      case 'declare':
        return this.deliver(this.declare(node), destination);
      case 'assign': {
        const value = this.expression(node.value);
        const kept = destination === 'discard' ? value : this.builder.evaluateNow(value);
        this.variables.assign(node, kept);
        return this.deliver(destination === 'discard' ? NOTHING : kept, destination);
      }
      default: {
        const value = this.expression(node);
        // A bare name is not free to look up when there can be any number of them.
        if (destination === 'discard' && value.kind === 'lookup') this.builder.charge(BASIC_STEPS, node.at);
        return this.deliver(value, destination);
      }
    }
  }

  /** Operator chains lean left and can be of any length, so first operands are followed by a loop. */
  private expression(node: Node): Expression {
    const chain: Node[] = [];
    let innermost = node;
    for (let next = firstOperand(innermost); next; next = firstOperand(innermost)) {
      chain.push(innermost);
      innermost = next;
    }
    return chain.reduceRight((first, link) => this.link(link, first), this.chainStart(innermost));
  }

  private link(node: Node, first: Expression): Expression {
    const operand = heightAbove([first]) > MAX_HEIGHT ? this.builder.evaluateNow(first) : first;
    if (node.kind === 'guard') {
      const site = this.builder.site(node.at);
      return { kind: 'guard', guard: node.guard, value: operand, site, height: heightAbove([operand]) };
    }
    if (node.kind !== 'apply') throw new Error(`A ${node.kind} has no operands`);
    return this.apply(node.operation, this.operands(node.operands.slice(1), operand), node.at, node.free);
  }

  private chainStart(node: Node): Expression {
    switch (node.kind) {
      case 'constant':
        return { kind: 'constant', value: node.value };
      case 'name':
        return this.variables.read(node);
      case 'held':
        return { kind: 'read', variable: this.holder(node.holder) };
      case 'hold': {
        const isReassigned = this.holders.has(node.holder);
        const variable = this.holder(node.holder);
        if (isReassigned) variable.isFleeting = false;
        this.builder.emit({ kind: 'store', variable, value: this.expression(node.value) });
        return { kind: 'read', variable };
      }
      case 'apply':
        return this.apply(node.operation, [], node.at, node.free);
      case 'list': {
        const items = this.operands(node.items);
        this.builder.chargeLiteral(items.length, node.at);
        return this.list(items);
      }
      case 'function':
        return this.closure(node);
      case 'call':
        return this.call(node, false);
      default: {
        const result = this.builder.newTemporary();
        this.into(node, result);
        return this.builder.readFinal(result);
      }
    }
  }

  private operands(nodes: Node[], first?: Expression): Expression[] {
    const { builder } = this;
    if (first) builder.pushOperand(first);
    for (const node of nodes) {
      const operand = this.expression(node);
      builder.pushOperand(heightAbove([operand]) > MAX_HEIGHT ? builder.evaluateNow(operand) : operand);
    }
    return builder.popOperands(nodes.length + (first ? 1 : 0));
  }

  private list(items: Expression[]): Expression {
    return { kind: 'list', items, height: heightAbove(items) };
  }

  private apply(operation: Operation, operands: Expression[], at: number, free = false): Expression {
    if (!free) this.builder.charge(BASIC_STEPS, at);
    const [first] = operands;
    // A negative number is written with an operator. It keeps its step, but the compiler sees a constant.
    if (
      operation.shortcuts?.includes('negateIntegers') &&
      first?.kind === 'constant' &&
      typeof first.value === 'number'
    )
      return { kind: 'constant', value: 0 - first.value };
    if (operation.prints) this.builder.endTickWithStatement();
    return { kind: 'apply', operation, operands, site: this.builder.site(at), height: heightAbove(operands) };
  }

  private holder(holder: Holder): Variable {
    const variable = this.holders.get(holder) ?? this.builder.newTemporary();
    this.holders.set(holder, variable);
    return variable;
  }

  private call(node: NodeOf<'call'>, isTail: boolean): Expression {
    const { builder } = this;
    const [callee = NOTHING, ...args] = this.operands([node.callee, ...node.args]);
    builder.charge(stepsForParts(args.length), node.at);
    if (callee.kind === 'constant' && callee.value instanceof Builtin) {
      const { any, [args.length]: fixed } = callee.value.operations;
      if (any) return this.apply(any, [this.list(args)], node.at);
      if (fixed) return this.apply(fixed, args, node.at);
    }
    builder.charge(BASIC_STEPS, node.at);
    const calleeName = node.callee.kind === 'name' ? node.callee.name : undefined;
    const result = isTail ? 'tail' : builder.newTemporary();
    builder.emit({ kind: 'call', callee, calleeName, args, result, site: builder.site(node.at) });
    return result === 'tail' ? UNREACHED : builder.readFinal(result);
  }

  private declare(node: NodeOf<'declare'>): Expression {
    // A function cannot run before it is stored, so inside it its own name is surely bound.
    const isFunction = node.value.kind === 'function';
    let value = isFunction ? undefined : this.expression(node.value);
    if (value && this.variables.mayClash(node)) value = this.builder.evaluateNow(value);
    const { variable } = this.variables.declare(node);
    this.builder.emit({ kind: 'store', variable, value: value ?? this.expression(node.value) });
    return { kind: 'read', variable };
  }

  private block(body: Node[], destination: Destination): void {
    const { builder } = this;
    const scope = this.names.open(builder);
    this.introduceNames(body);
    if (scope.variables.length === 0) {
      this.statements(body, destination);
    } else {
      const block = builder.newBlock(scope);
      builder.emit({ kind: 'block', block });
      builder.fill(block, () => this.statements(body, destination));
    }
    this.names.close();
  }

  private branch(block: Block, emitStatements: () => void): void {
    this.builder.endTick();
    this.names.conditionally(() => this.builder.fill(block, emitStatements));
    this.builder.endTick();
  }

  private test(node: Node): Expression {
    const test = this.expression(node);
    this.builder.charge(BASIC_STEPS, node.at);
    return test;
  }

  /** A chain of branches stays flat: each one that is taken exits a block around them all. */
  private branches({ branches, otherwise }: NodeOf<'if'>, destination: Destination): void {
    const { builder } = this;
    const chain = branches.length > 1 ? builder.newBlock() : undefined;
    const emitBranches = (): void => {
      branches.forEach(({ test, body }, index) => {
        const isLast = index === branches.length - 1;
        const then = builder.newBlock();
        const rest = isLast && (otherwise || destination !== 'discard') ? builder.newBlock() : undefined;
        builder.emit({ kind: 'if', test: this.test(test), then, otherwise: rest });
        this.branch(then, () => {
          this.into(body, destination);
          if (chain && !isLast) builder.emit({ kind: 'exit', block: chain });
        });
        if (rest) this.branch(rest, () => this.statements(otherwise ? [otherwise] : [], destination));
      });
    };
    if (!chain) return emitBranches();
    builder.emit({ kind: 'block', block: chain });
    this.names.conditionally(() => builder.fill(chain, emitBranches));
  }

  private loop({ test, testFirst, body, step }: NodeOf<'loop'>): void {
    const { builder } = this;
    const loop = builder.newBlock();
    loop.repeats = true;
    const pass = builder.newBlock();
    const leaveUnlessTest = (): void => {
      const leave = builder.newBlock();
      leave.statements.push({ kind: 'exit', block: loop });
      builder.emit({ kind: 'if', test: this.test(test), then: builder.newBlock(), otherwise: leave });
      builder.endTick();
    };
    builder.emit({ kind: 'block', block: loop });
    this.branch(loop, () => {
      if (testFirst) leaveUnlessTest();
      builder.emit({ kind: 'block', block: pass });
      this.loops.push({ loop, pass, continued: false });
      builder.fill(pass, () => this.into(body, 'discard'));
      if (this.loops.pop()?.continued) builder.endTick();
      if (step) this.into(step, 'discard');
      if (!testFirst) leaveUnlessTest();
    });
  }

  private leaveLoop(how: 'break' | 'continue'): void {
    const innermost = this.loops.at(-1);
    if (!innermost) throw new Error(`A ${how} outside a loop`);
    if (how === 'continue') innermost.continued = true;
    this.builder.emit({ kind: 'exit', block: how === 'break' ? innermost.loop : innermost.pass });
  }
}
