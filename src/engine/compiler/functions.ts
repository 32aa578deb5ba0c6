import {
  type Block,
  candidateList,
  type FunctionDefinition,
  type Statement,
  type StatementOf,
  type Variable,
} from '../ir.js';
import { effortOfSlots } from '../runtime/frames.js';
import { LIST, OTHER, overlaps, PAIR, TRACKED_TEXT } from '../values/types.js';
import { CallWriter } from './calls.js';
import { type Code, commas, js, lines } from './code.js';
import type { Context } from './context.js';
import { ExpressionWriter } from './expressions.js';
import { Fuel } from './fuel.js';
import { carriedVariables, hotLoop, isInnermost } from './hot-loops.js';
import { MAX_SMALL_SIZE, variablesAcross } from './large-code.js';
import { codeName, declareCode } from './named-code.js';
import { boxed, nameOf, prepared } from './operand.js';

/** V8 looks for each name through every scope around it, so deeper blocks declare only what they must. */
const MAX_SCOPE_DEPTH = 12;

const HEAVY = LIST | PAIR | TRACKED_TEXT | OTHER;

function declare(names: Code[]): Code[] {
  return names.length === 0 ? [] : [js`let ${commas(names)};`];
}

/** The function takes `d`, the number of active calls, and then its arguments. */
export function writeFunction(definition: FunctionDefinition, context: Context, twin?: Code): Code {
  return new FunctionWriter(definition, definition.body, context, twin).writeWhole();
}

/** Writes one JavaScript function. Its `root` is the body of a function of the program, or a loop from one. */
class FunctionWriter {
  private readonly expressions: ExpressionWriter;
  private readonly calls: CallWriter;
  private readonly fuel: Fuel;
  private readonly isLarge: boolean;
  private readonly hoisted: Variable[] = [];
  private scopeDepth = 0;
  private loopDepth = 0;

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly root: Block,
    private readonly context: Context,
    twin?: Code,
  ) {
    const { survey, tailCalls } = context;
    const writeInner = (inner: FunctionDefinition): Code => writeFunction(inner, context);
    this.isLarge = survey.sizeOf(root) > MAX_SMALL_SIZE;
    const loops = survey.functionsWithLoops.has(definition) && !this.isLarge;
    this.fuel = new Fuel(
      loops || tailCalls.loops(definition),
      survey.recurring.has(definition),
      context.margins,
    );
    this.expressions = new ExpressionWriter(context, this.fuel, writeInner, () => this.mayUseShortcuts());
    this.calls = new CallWriter(definition, context, this.fuel, this.expressions, twin);
  }

  writeWhole(): Code {
    const { definition } = this;
    const parameters = definition.temporaries.slice(0, definition.arity);
    const body = this.context.tailCalls.loops(definition) ? this.selfLoop() : this.block(definition.body);
    const entry = this.fuel.hasten(effortOfSlots(definition.slotCount));
    return this.function(parameters, definition.temporaries.slice(definition.arity), lines([entry, body]));
  }

  private function(parameters: Variable[], temporaries: Variable[], body: Code): Code {
    const locals = [...[...temporaries, ...this.hoisted].map(nameOf), ...this.expressions.scratchNames()];
    return js`function (${commas([js`d`, ...parameters.map(nameOf)])}) {\n${lines([...declare(locals), this.fuel.declaration, body])}\n}`;
  }

  private mayUseShortcuts(): boolean {
    const { survey, ration } = this.context;
    if (!this.isLarge) return ration.take('small');
    const runsOnce = this.definition === survey.program && this.loopDepth === 0;
    return !runsOnce && ration.take('large');
  }

  private selfLoop(): Code {
    const { body: loop, temporaries, arity } = this.definition;
    const parts = { loop, body: this.block(loop), carried: temporaries.slice(0, arity), label: js`again:` };
    return hotLoop(parts, this.fuel, this.context.inference);
  }

  private loop(loop: Block): Code {
    if (this.isLarge && this.context.survey.sizeOf(loop) <= MAX_SMALL_SIZE) return this.separateLoop(loop);
    this.loopDepth++;
    const body = this.block(loop);
    this.loopDepth--;
    if (this.isLarge || !isInnermost(loop)) return js`b${loop.id}: for (;;) ${body}`;
    const parts = { loop, body, carried: carriedVariables(loop) };
    return js`b${loop.id}: ${hotLoop(parts, this.fuel, this.context.inference)}`;
  }

  /** The loop's function gives a list: the value that it returned, if it did, and then its variables. */
  private separateLoop(loop: Block): Code {
    const { given, returned } = variablesAcross(loop);
    const writer = new FunctionWriter(this.definition, loop, this.context);
    const ending = js`${writer.fuel.save} return [undefined, ${commas(returned.map(nameOf))}];`;
    const code = writer.function(given, [], lines([writer.loop(loop), ending]));
    const t = this.expressions.scratch();
    return js`[${commas([t, ...returned.map(nameOf)])}] = (${code})(${commas([js`d`, ...given.map(nameOf)])});
if (${t} !== undefined) return ${t};`;
  }

  private block({ scope, statements }: Block): Code {
    const variables = scope?.variables ?? [];
    const declared: Variable[] = [];
    for (const variable of variables) {
      (variable.cell || this.scopeDepth < MAX_SCOPE_DEPTH ? declared : this.hoisted).push(variable);
    }
    if (declared.length > 0) this.scopeDepth++;
    const body = statements.map((statement) => this.statement(statement));
    if (declared.length > 0) this.scopeDepth--;

    // Values count as held until their scope ends, as in the interpreter. V8 would drop them at their last use.
    const held = variables
      .filter((each) => !each.cell && overlaps(this.context.inference.ofVariable(each), HEAVY))
      .map(nameOf);
    const ending =
      statements.at(-1)?.kind === 'return' ? body.splice(-1) : held.map((name) => js`${name} = undefined;`);
    const uses = held.map((name) => js`typeof ${name};`);
    const entry = this.fuel.hasten(effortOfSlots(variables.length));
    return js`{\n${lines([...declare(declared.map(nameOf)), entry, ...body, ...uses, ...ending])}\n}`;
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
        return this.store(statement);
      case 'assign':
        return this.assign(statement);
      case 'if': {
        const branch = js`if (${expressions.write(statement.test).code}) ${this.block(statement.then)}`;
        return statement.otherwise ? js`${branch} else ${this.block(statement.otherwise)}` : branch;
      }
      case 'block': {
        const { block } = statement;
        return block.repeats ? this.loop(block) : js`b${block.id}: ${this.block(block)}`;
      }
      case 'exit':
        return js`break b${statement.block.id};`;
      case 'call':
        return this.calls.write(statement);
      case 'return': {
        const setup: Code[] = [];
        const value = boxed(expressions.atom(statement.value, setup));
        return js`${prepared(setup)} ${this.fuel.save} return ${this.root.repeats ? js`[${value}]` : value};`;
      }
    }
  }

  private store({ variable, value }: StatementOf<'store'>): Code {
    const { context, expressions } = this;
    if (value.kind !== 'closure' || !context.survey.functionNamedBy(variable))
      return expressions.store(variable, expressions.write(value));
    const { definition } = value;
    return lines([
      declareCode(definition, context.survey, (twin) => writeFunction(definition, context, twin)),
      expressions.store(variable, expressions.closure(value, codeName(definition))),
    ]);
  }

  private assign({ candidates, value, otherwise }: StatementOf<'assign'>): Code {
    const setup: Code[] = [];
    const atom = this.expressions.atom(value, setup);
    const choice = candidateList(candidates).reduceRight(
      (rest, { variable, certain }) =>
        certain
          ? this.expressions.store(variable, atom)
          : js`if (${nameOf(variable)} !== undefined) ${this.expressions.store(variable, atom)} else ${rest}`,
      js`${this.expressions.write(otherwise).code};`,
    );
    return lines([prepared(setup), choice]);
  }
}
