import type { StatementOf } from '../ir.js';
import { EARLY_POLL_MARGIN } from '../runtime/meter.js';
import { type Code, commas, js, lines } from './code.js';

/**
 * V8 throws optimised code away when it reaches a call that had never run. So each early poll starts with a
 * margin above all the fuel there is, which shrinks as it is used: V8 has seen it run before it optimises.
 */
const FIRST_MARGIN = 96 * EARLY_POLL_MARGIN;

/**
 * V8 finds a function hot by its returns and loops, so the whole way down a deep recursion would run in its slowest
 * tier. While its margin shrinks, a function that may recur spins an empty loop, to be noticed.
 */
const SPIN = js`for (let spin = 0; spin < 200; spin++);`;

/** The variables that hold the margins of a program's early polls. They last from run to run, as V8's code does. */
export class Margins {
  private count = 0;

  add(): Code {
    return js`e${this.count++}`;
  }

  declarations(): Code {
    return lines(Array.from({ length: this.count }, (_, index) => js`var e${index} = ${FIRST_MARGIN};`));
  }
}

/**
 * How one function counts steps. A function that loops keeps the fuel in a local, `f`, which V8 can hold in
 * a register, and hands it to the machine around anything that may charge or fail. Others count in place.
 */
export class Fuel {
  private isFirstTick = true;

  constructor(
    private readonly isLocal: boolean,
    private readonly mayRecur: boolean,
    private readonly margins: Margins,
  ) {}

  get declaration(): Code {
    return this.isLocal ? js`let f = m.fuel | 0;` : js``;
  }

  get save(): Code {
    return this.isLocal ? js`m.fuel = f;` : js``;
  }

  get reload(): Code {
    return this.isLocal ? js`f = m.fuel | 0;` : js``;
  }

  /** The machine, up to date, for a call that does not return. */
  get machine(): Code {
    return this.isLocal ? js`(m.fuel = f, m)` : js`m`;
  }

  /** `fuel` gives what is left. */
  pollEarly(fuel: Code, site: number): Code {
    const margin = this.margins.add();
    const shrink = js`if (${margin} > ${EARLY_POLL_MARGIN}) { ${margin} -= ${EARLY_POLL_MARGIN}; ${this.mayRecur ? SPIN : js``} }`;
    return js`if (${fuel} < ${margin}) { ${this.save} pollEarly(m, ${site}); ${this.reload} ${shrink} }`;
  }

  hasten(effort: number): Code {
    return effort === 0 ? js`` : js`${this.save} m.hasten(${effort}); ${this.reload}`;
  }

  tick({ steps, effort, site }: StatementOf<'tick'>): Code {
    const isEntry = this.isFirstTick && !this.isLocal;
    this.isFirstTick = false;
    const fuel = this.isLocal ? js`f` : js`m.fuel`;
    const left = js`(${fuel} = (${fuel} - ${steps}) | 0)`;
    const check = isEntry
      ? this.pollEarly(left, site)
      : js`if (${left} < 0) { ${this.save} poll(m, ${site}); ${this.reload} }`;
    return js`${this.hasten(effort)}${check}`;
  }

  /** An expression that may charge the machine. `t` is a scratch variable. */
  around(expression: Code, t: Code): Code {
    if (!this.isLocal) return js`(${expression})`;
    return js`(${commas([js`m.fuel = f`, js`${t} = (${expression})`, js`f = m.fuel | 0`, t])})`;
  }
}
