import type { VisibleNames } from '../front-end.js';
import type { Candidate, Scope, Variable } from '../ir.js';
import type { FunctionBuilder } from './function-builder.js';

/** What is known of a variable at the point that the resolver has reached. */
export type BindingState = 'unbound' | 'maybe' | 'bound';

export interface Binding {
  name: string;
  variable: Variable;
  state: BindingState;
  /** When its first declaration was passed, counted in declarations. */
  declaredAt: number;
  scope: NameScope;
  shadowed: Binding | undefined;
  /**
   * What the name means while this binding is unbound, seen from its own function and from a closure.
   * Outer scopes cannot declare anything while this one is open, so each is worked out once, if it is needed.
   */
  beyond: { own?: Candidate | undefined; closure?: Candidate | undefined };
}

export interface NameScope {
  ir: Scope;
  owner: FunctionBuilder;
  bindings: Map<string, Binding>;
  parent: NameScope | undefined;
}

/** Which variable a name means, scope by scope. */
export class Names {
  private readonly innermost = new Map<string, Binding>();
  private readonly newlyBound: Binding[] = [];
  private readonly everDeclared = new Set<string>();
  private declarations = 0;
  current: NameScope;
  readonly outermost: NameScope;

  /** An `openEnded` outermost scope, a REPL's, may gain any name later. */
  constructor(
    owner: FunctionBuilder,
    private readonly openEnded: boolean,
  ) {
    this.outermost = { ir: { variables: [], cellCount: 0 }, owner, bindings: new Map(), parent: undefined };
    this.current = this.outermost;
  }

  open(owner: FunctionBuilder): Scope {
    this.current = { ir: { variables: [], cellCount: 0 }, owner, bindings: new Map(), parent: this.current };
    return this.current.ir;
  }

  close(): void {
    for (const { name, shadowed } of this.current.bindings.values()) {
      if (shadowed) this.innermost.set(name, shadowed);
      else this.innermost.delete(name);
    }
    this.current = this.current.parent ?? this.outermost;
  }

  /** Makes room for a name that the current scope declares somewhere. */
  introduce(name: string, state: BindingState = 'unbound'): Binding {
    const visible = this.find(name);
    if (visible?.scope === this.current) return visible;
    return this.add(this.current, name, state, visible);
  }

  markDeclared(binding: Binding): void {
    this.everDeclared.add(binding.name);
    binding.declaredAt = Math.min(binding.declaredAt, this.declarations++);
    // An entry of a REPL may fail before it reaches the declaration.
    if (binding.state === 'bound' || (this.openEnded && binding.scope === this.outermost)) return;
    binding.state = 'bound';
    this.newlyBound.push(binding);
  }

  /** Resolves code that may not run: afterwards, what it declared is only perhaps bound. */
  conditionally<Result>(resolve: () => Result): Result {
    const before = this.newlyBound.length;
    const result = resolve();
    for (const binding of this.newlyBound.splice(before)) binding.state = 'maybe';
    return result;
  }

  /** The variables that a name may mean here. Undefined if the program cannot have bound it. */
  candidates(name: string): Candidate | undefined {
    return candidatesFrom(this.find(name), this.current.owner);
  }

  /** Gives the names declared by this point. The lists are made only if an error needs them. */
  visibleHere(unknown: string): () => VisibleNames {
    const { current, declarations } = this;
    const declaredIn = (scope: NameScope): string[] => {
      const horizon = scope.owner === current.owner ? declarations : Infinity;
      return [...scope.bindings.values()].filter((each) => each.declaredAt < horizon).map(({ name }) => name);
    };
    return () => {
      const outer: string[][] = [];
      for (let scope = current.parent; scope; scope = scope.parent) outer.push(declaredIn(scope));
      return {
        innermost: declaredIn(current),
        outer: outer.flat(),
        declared: this.whereDeclared(unknown, current),
      };
    };
  }

  private whereDeclared(name: string, from: NameScope): VisibleNames['declared'] {
    for (let scope: NameScope | undefined = from; scope; scope = scope.parent) {
      if ((scope.bindings.get(name)?.declaredAt ?? Infinity) < Infinity) return 'later';
    }
    return this.everDeclared.has(name) ? 'elsewhere' : undefined;
  }

  private find(name: string): Binding | undefined {
    const binding = this.innermost.get(name);
    if (binding || !this.openEnded) return binding;
    const lasting = this.add(this.outermost, name, 'maybe', undefined);
    moveToCell(lasting);
    return lasting;
  }

  private add(scope: NameScope, name: string, state: BindingState, shadowed: Binding | undefined): Binding {
    const binding: Binding = {
      name,
      variable: scope.owner.newVariable(name),
      state,
      declaredAt: Infinity,
      scope,
      shadowed,
      beyond: {},
    };
    scope.ir.variables.push(binding.variable);
    scope.bindings.set(name, binding);
    this.innermost.set(name, binding);
    return binding;
  }
}

/** Gives a variable a cell, so that closures share it and it starts unbound whenever its scope is entered. */
export function moveToCell({ variable, scope }: Binding): void {
  variable.cell ??= { scope: scope.ir, index: scope.ir.cellCount++ };
}

function candidatesBeyond(
  { beyond, shadowed, scope }: Binding,
  seenFrom: 'own' | 'closure',
): Candidate | undefined {
  if (!(seenFrom in beyond))
    beyond[seenFrom] = candidatesFrom(shadowed, seenFrom === 'own' ? scope.owner : undefined);
  return beyond[seenFrom];
}

function candidatesFrom(
  binding: Binding | undefined,
  user: FunctionBuilder | undefined,
): Candidate | undefined {
  if (!binding) return undefined;
  const { variable, state } = binding;
  const isOwn = binding.scope.owner === user;
  // A closure may run after a later declaration; the function's own code cannot.
  if (isOwn && state === 'unbound') return candidatesBeyond(binding, 'own');
  if (!isOwn || state !== 'bound') moveToCell(binding);
  if (state === 'bound') return { variable, certain: true, next: undefined, length: 1 };
  const next = candidatesBeyond(binding, isOwn ? 'own' : 'closure');
  return { variable, certain: false, next, length: 1 + (next?.length ?? 0) };
}
