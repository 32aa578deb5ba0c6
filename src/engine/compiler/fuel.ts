import type { StatementOf } from '../ir.js';
import { type Code, commas, js } from './code.js';

/**
 * Loops and function entries poll while this much fuel is left, which is harmless. The other ticks then almost
 * never poll, and V8 optimises a call that has never run down to nothing.
 */
export const EARLY_POLL_MARGIN = 1024;

/**
 * How one function counts steps. A function that loops keeps the fuel in a local, `f`, which V8 can hold in
 * a register, and hands it to the machine around anything that may charge or fail. Others count in place.
 */
export class Fuel {
  private isFirstTick = true;

  constructor(private readonly isLocal: boolean) {}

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

  poll(site: number): Code {
    return js`{ ${this.save} m.poll(${site}); ${this.reload} }`;
  }

  hasten(effort: number): Code {
    return effort === 0 ? js`` : js`${this.save} m.hasten(${effort}); ${this.reload}`;
  }

  tick({ steps, effort, site }: StatementOf<'tick'>): Code {
    const margin = this.isFirstTick && !this.isLocal ? EARLY_POLL_MARGIN : 0;
    this.isFirstTick = false;
    const fuel = this.isLocal ? js`f` : js`m.fuel`;
    return js`${this.hasten(effort)}if ((${fuel} = (${fuel} - ${steps}) | 0) < ${margin}) ${this.poll(site)}`;
  }

  /** An expression that may charge the machine. `t` is a scratch variable. */
  around(expression: Code, t: Code): Code {
    if (!this.isLocal) return js`(${expression})`;
    return js`(${commas([js`m.fuel = f`, js`${t} = (${expression})`, js`f = m.fuel | 0`, t])})`;
  }
}
