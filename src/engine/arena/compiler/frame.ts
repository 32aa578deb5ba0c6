import type { Scope, Variable } from '../../ir.js';
import { type Bits, type Code, UNREACHABLE } from '../assembly/code.js';
import { Locals } from '../assembly/functions.js';
import { I32, I64, local, type Place, type Term } from '../assembly/integers.js';
import { Marker } from '../layout.js';
import { interrupt } from '../routines/host.js';
import type { Context } from './context.js';
import { UnfitForArena } from './unfit.js';

/** Every function takes these before its arguments. */
export const LEADING_PARAMETERS = [I32, I32] as const;

/** The locals of one function. */
export class Frame {
  /** The number of active calls. */
  readonly depth = local(I32, 0);
  /** The loop to go on in, or 0 once it is reached or if there is none. */
  readonly resumeAt = local(I32, 1);
  readonly locals: Locals;
  readonly fuel: Place<32>;
  private readonly places = new Map<Variable, Place<64>>();
  private readonly scratches = { 32: [] as Place<32>[], 64: [] as Place<64>[] };
  private readonly inUse = { 32: 0, 64: 0 };

  constructor(
    temporaries: Variable[],
    arity: number,
    private readonly statics: Context['statics'],
  ) {
    this.locals = new Locals(LEADING_PARAMETERS.length + arity);
    this.fuel = this.locals.add(I32);
    temporaries.forEach((variable, index) =>
      this.places.set(
        variable,
        index < arity ? local(I64, LEADING_PARAMETERS.length + index) : this.locals.add(I64),
      ),
    );
  }

  /** Makes room for a scope's variables, and gives the code that unbinds its cells. */
  enter({ variables }: Scope): Code {
    for (const variable of variables) {
      if (!this.statics.has(variable)) this.places.set(variable, this.locals.add(I64));
    }
    return variables.filter(({ cell }) => cell).map((variable) => this.placeOf(variable).set(Marker.unbound));
  }

  isLocal(variable: Variable): boolean {
    return this.places.has(variable);
  }

  placeOf(variable: Variable): Place<64> {
    const place = this.places.get(variable) ?? this.statics.get(variable);
    if (!place) throw new UnfitForArena('a function uses a variable that has many instances');
    return place;
  }

  /** The scratch locals that `write` takes are free again afterwards. */
  briefly<Result>(write: () => Result): Result {
    const before = { ...this.inUse };
    const result = write();
    Object.assign(this.inUse, before);
    return result;
  }

  scratch<B extends Bits>(bits: B): Place<B> {
    const scratches = this.scratches[bits] as Place<B>[];
    return (scratches[this.inUse[bits]++] ??= this.locals.add(bits));
  }

  /** Asks the host, and takes the fuel that it leaves. */
  interrupt(request: number, site: number, subject = 0, value: Term<64> = 0): Code {
    return this.fuel.set(interrupt(request, subject, site, this.depth, this.fuel, value));
  }

  /** For a request that ends the run. */
  stop(request: number, site: number, subject = 0): Code {
    return [this.interrupt(request, site, subject), UNREACHABLE];
  }
}
