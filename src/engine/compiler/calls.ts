import type { FunctionDefinition, StatementOf, Variable } from '../ir.js';
import { countedFrameBytes } from '../runtime/frames.js';
import { ANY } from '../values/types.js';
import { type Code, commas, js, lines } from './code.js';
import type { Context } from './context.js';
import type { ExpressionWriter } from './expressions.js';
import type { Fuel } from './fuel.js';
import { codeName } from './named-code.js';
import { boxed, isClosure, nameOf, prepared } from './operand.js';
import { onlyVariable } from './survey.js';

/** Writes the calls that one function makes. */
export class CallWriter {
  constructor(
    private readonly definition: FunctionDefinition,
    private readonly context: Context,
    private readonly fuel: Fuel,
    private readonly expressions: ExpressionWriter,
    /** What the function calls in place of itself. */
    private readonly twin: Code | undefined,
  ) {}

  write(call: StatementOf<'call'>): Code {
    const setup: Code[] = [];
    const atom = this.expressions.atom(call.callee, setup);
    const callee = boxed(atom);
    const args = call.args.map((argument) => boxed(this.expressions.atom(argument, setup)));
    const code = this.namedCode(call) ?? js`(${callee}).code`;
    const entry =
      call.result === 'tail'
        ? this.tailCall(call, code, args)
        : this.nestedCall(call, call.result, code, args);
    if (this.context.survey.knownCallee(call)) return lines([prepared(setup), entry]);

    const name = this.context.constants.add(call.calleeName, call.calleeName);
    const otherCall = js`m.callOther(${call.site}, ${callee}, ${name}, [${commas(args)}])`;
    const other = this.fuel.around(otherCall, this.expressions.scratch());
    return js`${prepared(setup)}
if (${isClosure(atom)} && (${callee}).arity === ${args.length}) {
${entry}
} else ${call.result === 'tail' ? js`return ${other};` : this.expressions.store(call.result, { code: other, type: ANY })}`;
  }

  private namedCode({ callee }: StatementOf<'call'>): Code | undefined {
    const named = this.context.survey.functionNamedBy(onlyVariable(callee));
    return named === this.definition && this.twin ? this.twin : named && codeName(named);
  }

  private nestedCall(call: StatementOf<'call'>, result: Variable, code: Code, args: Code[]): Code {
    const t = this.expressions.scratch();
    const landing = this.context.tailCalls.mayBounce(call)
      ? [js`if (${t} === BOUNCE) ${t} = land(d + 1);`]
      : [];
    const frameBytes = countedFrameBytes(this.definition.slotCount);
    const count = (sign: Code): Code[] => (frameBytes > 0 ? [js`m.frameBytes ${sign}= ${frameBytes};`] : []);
    return lines([
      this.fuel.save,
      js`if (d >= maxDepth) m.tooDeep(${call.site});`,
      js`calls[d] = ${call.site};`,
      ...count(js`+`),
      js`${t} = ${code}(${commas([js`d + 1`, ...args])});`,
      ...landing,
      ...count(js`-`),
      js`calls[d] = 0;`,
      this.fuel.reload,
      this.expressions.store(result, { code: t, type: ANY }),
    ]);
  }

  private tailCall(call: StatementOf<'call'>, code: Code, args: Code[]): Code {
    const { tailCalls } = this.context;
    switch (tailCalls.styleOf(call, this.definition)) {
      case 'loop': {
        // The body copies its arguments to variables of its own first, so none of them reads a parameter.
        const stores = this.definition.temporaries
          .slice(0, args.length)
          .map((parameter, index) => js`${nameOf(parameter)} = ${args[index] ?? js`null`};`);
        return lines([...stores, js`continue again;`]);
      }
      case 'direct':
        return js`${this.fuel.save} return ${code}(${commas([js`d`, ...args])});`;
      case 'bounce':
        return js`${this.fuel.save} return ${tailCalls.bounce(code, args)};`;
    }
  }
}
