import type { ExpressionOf } from '../../ir.js';
import type { Kernels } from '../../kernel.js';
import type { Operation } from '../../operation.js';
import { ANY } from '../../values/types.js';
import { give } from '../assembly/code.js';
import { type Routine, routine } from '../assembly/functions.js';
import { I32, I64 } from '../assembly/integers.js';
import { type Case, ifAll, testsOf, valueOf } from '../kernels/case.js';
import { KERNEL_CASES } from '../kernels/index.js';
import { applyInHost } from '../routines/host.js';
import { depth, fuel, site } from '../routines/values.js';
import type { Tables } from './tables.js';

type Application = ExpressionOf<'apply'>;

const PARAMETERS = [I32, I32, I32, I64, I64, I64] as const;

/** It takes the site, the depth, the fuel and the operands, and leaves the fuel in its register. */
type Whole = Routine<typeof PARAMETERS, 64>;

/** For each operation of a program, a function that tries all its cases and then asks the host. */
export class Operations {
  private readonly wholes = new Map<Operation, Whole>();

  constructor(
    private readonly kernels: Kernels,
    private readonly tables: Tables,
  ) {}

  casesOf({ operation, operands }: Application): Case[] {
    const kernels = this.kernels[`${operation.name ?? ''}/${operands.length}`] ?? [];
    return kernels.flatMap((kernel) => KERNEL_CASES[kernel]);
  }

  wholeOf(application: Application): Whole {
    const whole = this.wholes.get(application.operation) ?? this.write(application);
    this.wholes.set(application.operation, whole);
    return whole;
  }

  private write(application: Application): Whole {
    const index = this.tables.operations.indexOf(application.operation);
    return routine(PARAMETERS, I64, (locals, atSite, atDepth, fuelLeft, a, b, c) => {
      const operands = [a, b, c].map((value) => ({ value, type: ANY }));
      const terms = { a, b, c, operands, t: locals.add(I64), u: locals.add(I32), v: locals.add(I32) };
      const attempts = this.casesOf(application).map((each) =>
        ifAll(testsOf(each, terms), give(valueOf(each.gives(terms))), false),
      );
      return [
        site.set(atSite),
        depth.set(atDepth),
        fuel.set(fuelLeft),
        attempts,
        give(applyInHost(index, a, b, c)),
      ];
    });
  }
}
