import { BASIC_STEPS, stepsForParts } from '../costs.js';
import type { Fault } from '../fault.js';
import type { FrontEnd } from '../front-end.js';
import type { Expression } from '../ir.js';
import type { NameUse, NodeOf } from '../tree.js';
import type { FunctionBuilder } from './function-builder.js';
import { type Binding, moveToCell, type Names } from './names.js';

/** Lowers the uses of names: reading, assigning and declaring. */
export class VariableUses {
  constructor(
    private readonly frontEnd: FrontEnd,
    private readonly names: Names,
  ) {}

  private get builder(): FunctionBuilder {
    return this.names.current.owner;
  }

  read({ name, use, at }: NodeOf<'name'>): Expression {
    const candidates = this.names.candidates(name);
    if (candidates?.certain) return { kind: 'read', variable: candidates.variable };
    const value = this.frontEnd.predefined?.get(name);
    const otherwise: Expression =
      value === undefined ? this.unknown(name, use, at) : { kind: 'constant', value };
    if (!candidates) return otherwise;
    this.builder.charge(stepsForParts(candidates.length), at);
    return { kind: 'lookup', candidates, otherwise };
  }

  assign({ name, at }: NodeOf<'assign'>, value: Expression): void {
    const candidates = this.names.candidates(name);
    this.builder.charge(BASIC_STEPS + stepsForParts(candidates?.length ?? 0), at);
    if (candidates?.certain) {
      this.builder.emit({ kind: 'store', variable: candidates.variable, value });
    } else if (candidates) {
      this.builder.emit({ kind: 'assign', candidates, value, otherwise: this.unknown(name, 'assign', at) });
    } else {
      this.builder.emit({ kind: 'evaluate', value });
      this.builder.emit({ kind: 'evaluate', value: this.unknown(name, 'assign', at) });
    }
  }

  /** Whether declaring the name here could be an error, which must come after its value is evaluated. */
  mayClash({ name, ifDeclared }: NodeOf<'declare'>): boolean {
    return ifDeclared === 'fail' && (this.isReserved(name) || this.names.introduce(name).state !== 'unbound');
  }

  /** Emits the check for a clash, and makes the name visible. The caller stores the value. */
  declare(node: NodeOf<'declare'>): Binding {
    const binding = this.names.introduce(node.name);
    this.builder.charge(BASIC_STEPS, node.at);
    if (this.mayClash(node)) this.failIfBound(binding, node.at);
    this.names.markDeclared(binding);
    return binding;
  }

  private failIfBound(binding: Binding, at: number): void {
    const { builder, frontEnd } = this;
    const fault = (): Fault => frontEnd.wording.redeclared(binding.name);
    const failure = { kind: 'evaluate', value: { kind: 'fail', fault, site: builder.site(at) } } as const;
    if (binding.state === 'bound' || this.isReserved(binding.name)) {
      builder.emit(failure);
      return;
    }
    moveToCell(binding);
    const then = builder.newBlock();
    then.statements.push(failure);
    builder.emit({
      kind: 'if',
      test: { kind: 'isBound', variable: binding.variable },
      then,
      otherwise: undefined,
    });
  }

  private isReserved(name: string): boolean {
    return this.names.current === this.names.outermost && this.frontEnd.reserved?.has(name) === true;
  }

  private unknown(name: string, use: NameUse, at: number): Expression {
    const visible = this.names.visibleHere(name);
    const { wording } = this.frontEnd;
    return {
      kind: 'fail',
      fault: () => wording.unknownName(name, use, visible()),
      site: this.builder.site(at),
    };
  }
}
