import type { FunctionDefinition, StatementOf } from '../ir.js';
import { type Code, commas, js } from './code.js';
import type { Survey } from './survey.js';

type Call = StatementOf<'call'>;

/**
 * How each tail call avoids growing the host's stack without bound. A function that calls itself loops. A
 * call to a function that ends earlier in the text is direct, since such calls can form no cycle. Any other
 * bounces: it leaves its callee and arguments in shared variables, and returns `BOUNCE` to the nearest caller
 * that is not a tail call, which then makes the call.
 */
export class TailCalls {
  private readonly bouncers = new Set<FunctionDefinition>();
  private readonly loopers = new Set<FunctionDefinition>();
  private mostArguments = 0;

  constructor(private readonly survey: Survey) {
    const tails = survey.calls.filter(({ call }) => call.result === 'tail');
    for (const { caller, call } of tails.sort((a, b) => a.caller.id - b.caller.id)) {
      const style = this.styleOf(call, caller);
      if (style === 'loop') this.loopers.add(caller);
      if (style === 'bounce') this.mostArguments = Math.max(this.mostArguments, call.args.length);
      if (style === 'bounce' || (style === 'direct' && this.mayBounce(call))) this.bouncers.add(caller);
    }
  }

  styleOf(call: Call, caller: FunctionDefinition): 'loop' | 'direct' | 'bounce' {
    const callee = this.survey.knownCallee(call);
    if (callee === caller) return 'loop';
    return callee && callee.id < caller.id ? 'direct' : 'bounce';
  }

  loops(definition: FunctionDefinition): boolean {
    return this.loopers.has(definition);
  }

  mayBounce(call: Call): boolean {
    const callee = this.survey.knownCallee(call);
    return callee ? this.bouncers.has(callee) : this.bouncers.size > 0;
  }

  bounce(code: Code, args: Code[]): Code {
    const stores = args.map((argument, index) => js`pending${index} = ${argument}`);
    return js`(${commas([js`pendingCode = ${code}`, ...stores, js`BOUNCE`])})`;
  }

  /** The shared variables, and `land`, which makes the calls that were left in them. */
  declarations(): Code {
    const pending = Array.from({ length: this.mostArguments }, (_, index) => js`pending${index}`);
    return js`let ${commas([js`pendingCode`, ...pending])};
function land(d) {
let result;
do result = pendingCode(${commas([js`d`, ...pending])}); while (result === BOUNCE);
return result;
}`;
  }
}
