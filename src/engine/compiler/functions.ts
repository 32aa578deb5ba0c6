import type { Block, FunctionDefinition, Statement, StatementOf, Variable } from '../ir.js';
import { ANY } from '../values/types.js';
import { type Code, commas, js, lines } from './code.js';
import type { Context } from './context.js';
import { ExpressionWriter, nameOf } from './expressions.js';
import { Fuel } from './fuel.js';
import { carriedVariables, hotLoop, isInnermost } from './hot-loops.js';
import { boxed, convert, isInstance, type Operand } from './operand.js';
import { candidateList } from './survey.js';

function declare(names: Code[]): Code[] {
  return names.length === 0 ? [] : [js`let ${commas(names)};`];
}

/** The function takes `d`, the number of active calls, and then its arguments. */
export function writeFunction(definition: FunctionDefinition, context: Context): Code {
  return new FunctionWriter(definition, context).write();
}

class FunctionWriter {
  private readonly expressions: ExpressionWriter;
  private readonly fuel: Fuel;
  private readonly parameters: Code[];

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly context: Context,
  ) {
    const writeInner = (inner: FunctionDefinition): Code => writeFunction(inner, context);
    this.fuel = new Fuel(
      context.survey.functionsWithLoops.has(definition) || context.tailCalls.loops(definition),
    );
    this.expressions = new ExpressionWriter(context, this.fuel, writeInner);
    this.parameters = definition.temporaries.slice(0, definition.arity).map(nameOf);
  }

  write(): Code {
    const { definition } = this;
    const body = this.context.tailCalls.loops(definition) ? this.selfLoop() : this.block(definition.body);
    const locals = [
      ...definition.temporaries.slice(definition.arity).map(nameOf),
      ...this.expressions.scratchNames(),
    ];
    return js`function (${commas([js`d`, ...this.parameters])}) {\n${lines([...declare(locals), this.fuel.declaration, body])}\n}`;
  }

  private selfLoop(): Code {
    const { body: loop, temporaries, arity } = this.definition;
    const parts = { loop, body: this.block(loop), carried: temporaries.slice(0, arity), label: js`again:` };
    return hotLoop(parts, this.fuel, this.context.inference);
  }

  private loop(loop: Block): Code {
    const body = this.block(loop);
    if (!isInnermost(loop)) return js`for (;;) ${body}`;
    return hotLoop({ loop, body, carried: carriedVariables(loop) }, this.fuel, this.context.inference);
  }

  private block({ scope, statements }: Block): Code {
    const variables = declare(scope?.variables.map(nameOf) ?? []);
    return js`{\n${lines([...variables, ...statements.map((statement) => this.statement(statement))])}\n}`;
  }

  private statement(statement: Statement): Code {
    const { expressions } = this;
    expressions.startStatement();
    switch (statement.kind) {
      case 'tick':
        return this.fuel.tick(statement);
      case 'evaluate':
        return js`${expressions.write(statement.value).code};`;
      case 'store':
        return this.store(statement.variable, expressions.write(statement.value));
      case 'assign':
        return this.assign(statement);
      case 'if': {
        const branch = js`if (${expressions.write(statement.test).code}) ${this.block(statement.then)}`;
        return statement.otherwise ? js`${branch} else ${this.block(statement.otherwise)}` : branch;
      }
      case 'block': {
        const { block } = statement;
        return js`b${block.id}: ${block.repeats ? this.loop(block) : this.block(block)}`;
      }
      case 'exit':
        return js`break b${statement.block.id};`;
      case 'call':
        return this.call(statement);
      case 'return': {
        const setup: Code[] = [];
        const value = boxed(expressions.atom(statement.value, setup));
        return js`${commas(setup)}; ${this.fuel.save} return ${value};`;
      }
    }
  }

  private store(variable: Variable, value: Operand): Code {
    return js`${nameOf(variable)} = ${convert(value, this.context.inference.ofVariable(variable))};`;
  }

  private assign({ candidates, value, otherwise }: StatementOf<'assign'>): Code {
    const setup: Code[] = [];
    const atom = this.expressions.atom(value, setup);
    const choice = candidateList(candidates).reduceRight(
      (rest, { variable, certain }) =>
        certain
          ? this.store(variable, atom)
          : js`if (${nameOf(variable)} !== undefined) ${this.store(variable, atom)} else ${rest}`,
      js`${this.expressions.write(otherwise).code};`,
    );
    return lines([js`${commas(setup)};`, choice]);
  }

  private call(call: StatementOf<'call'>): Code {
    const setup: Code[] = [];
    const callee = boxed(this.expressions.atom(call.callee, setup));
    const args = call.args.map((argument) => boxed(this.expressions.atom(argument, setup)));
    const entry =
      call.result === 'tail'
        ? this.tailCall(call, callee, args)
        : this.nestedCall(call, call.result, callee, args);
    if (this.context.survey.knownCallee(call)) return lines([js`${commas(setup)};`, entry]);

    const name = this.context.constants.add(call.calleeName);
    const otherCall = js`m.callOther(${call.site}, ${callee}, ${name}, [${commas(args)}])`;
    const other = this.fuel.around(otherCall, this.expressions.scratch());
    return js`${commas(setup)};
if (${isInstance(callee, js`Closure`)} && (${callee}).arity === ${args.length}) {
${entry}
} else ${call.result === 'tail' ? js`return ${other};` : this.store(call.result, { code: other, type: ANY })}`;
  }

  private nestedCall(call: StatementOf<'call'>, result: Variable, callee: Code, args: Code[]): Code {
    const t = this.expressions.scratch();
    const landing = this.context.tailCalls.mayBounce(call)
      ? [js`if (${t} === BOUNCE) ${t} = land(d + 1);`]
      : [];
    return lines([
      this.fuel.save,
      js`if (d >= maxDepth) m.tooDeep(${call.site});`,
      js`calls[d] = ${call.site};`,
      js`${t} = (${callee}).code(${commas([js`d + 1`, ...args])});`,
      ...landing,
      js`calls[d] = 0;`,
      this.fuel.reload,
      this.store(result, { code: t, type: ANY }),
    ]);
  }

  private tailCall(call: StatementOf<'call'>, callee: Code, args: Code[]): Code {
    const { tailCalls } = this.context;
    switch (tailCalls.styleOf(call, this.definition)) {
      case 'loop': {
        // The body copies its arguments to variables of its own first, so none of them reads a parameter.
        const stores = this.parameters.map(
          (parameter, index) => js`${parameter} = ${args[index] ?? js`null`};`,
        );
        return lines([...stores, js`continue again;`]);
      }
      case 'direct':
        return js`${this.fuel.save} return ${callee}.code(${commas([js`d`, ...args])});`;
      case 'bounce':
        return js`${this.fuel.save} return ${tailCalls.bounce(js`(${callee})`, args)};`;
    }
  }
}
