/**
 * V8 optimises a hot function for its next call, and never in the middle of a loop. So a loop that polls also pauses: its
 * function saves its variables and returns, and is called again to skip straight back to that loop.
 */
import { Op } from '../../../wasm/binary/format.js';
import {
  type Block,
  candidateList,
  type FunctionDefinition,
  type Statement,
  type StatementOf,
  type Variable,
} from '../../ir.js';
import { EARLY_POLL_MARGIN } from '../../runtime/meter.js';
import {
  branch,
  branchIf,
  call,
  type Code,
  either,
  type Func,
  give,
  labelled,
  loop,
  rarely,
  repeatWhile,
  UNREACHABLE,
  when,
} from '../assembly/code.js';
import { choose, I32, I64, Integer, integer, memory, type Place } from '../assembly/integers.js';
import { truthOfOperand } from '../kernels/operand.js';
import { Marker, Register, Request, VALUE_BYTES } from '../layout.js';
import { fuel, halves, maxDepth } from '../routines/values.js';
import type { Context } from './context.js';
import { ExpressionWriter } from './expressions.js';
import { Frame } from './frame.js';
import { UnfitForArena } from './unfit.js';

/** Calls a function of the program until it has ended, and leaves what it gives in `result`. */
export function callToEnd(func: Func, depth: I32, args: I64[], result: Place<64>): Code {
  const enter = (resumeAt: I32, given: I64[]): Code =>
    result.set(new Integer(I64, call(func, [depth, resumeAt, ...given])));
  const isPaused = result.low().is(Marker.paused);
  const unused = args.map(() => integer(I64, 0));
  return [
    enter(integer(I32, 0), args),
    rarely(isPaused, repeatWhile(isPaused, enter(result.high(), unused))),
  ];
}

export function writeFunction(definition: FunctionDefinition, context: Context): ReturnType<Func['define']> {
  const frame = new Frame(definition.temporaries, definition.arity, context.statics);
  const body = new FunctionWriter(context, frame).block(definition.body);
  context.sizeLimits.take(
    'localsTimesNodes',
    frame.locals.added.length * context.survey.codeSizeOf(definition),
  );
  return { locals: frame.locals.added, body: [frame.fuel.set(fuel), body, UNREACHABLE] };
}

class FunctionWriter {
  private readonly expressions: ExpressionWriter;
  /** Loops are numbered from 1, in the order in which they start. */
  private loopCount = 0;
  /** Those of the open scopes, and the temporaries that the open blocks have set. No others outlast a loop's pass. */
  private readonly lasting: Variable[] = [];
  /** That of the latest tick. */
  private site = 1;

  constructor(
    private readonly context: Context,
    private readonly frame: Frame,
  ) {
    this.expressions = new ExpressionWriter(context, frame);
  }

  block({ scope, statements }: Block): Code {
    const { frame, lasting } = this;
    const outerCount = lasting.length;
    const skippable: Code[] = [];
    let recent = scope ? [frame.enter(scope)] : [];
    lasting.push(...(scope?.variables ?? []));
    for (const statement of statements) {
      const earlierLoops = this.loopCount;
      const code = frame.briefly(() => this.statement(statement));
      if (this.loopCount > earlierLoops && recent.length > 0) {
        skippable.push(when(frame.resumeAt.isAtMost(earlierLoops), recent));
        recent = [];
      }
      recent.push(code);
    }
    lasting.length = outerCount;
    return [skippable, recent];
  }

  private statement(statement: Statement): Code {
    const { frame, expressions } = this;
    switch (statement.kind) {
      case 'tick':
        this.site = statement.site;
        return rarely(
          frame.fuel.setTo(frame.fuel.minus(statement.steps)).isBelow(0),
          frame.interrupt(Request.poll, statement.site),
        );
      case 'evaluate':
        return [expressions.write(statement.value).value.code, Op.drop];
      case 'store':
        return this.placeToSet(statement.variable).set(expressions.write(statement.value).value);
      case 'assign':
        return this.assign(statement);
      case 'if':
        return this.branches(statement);
      case 'block':
        return labelled(
          statement.block,
          statement.block.repeats ? this.loop(statement.block) : this.block(statement.block),
        );
      case 'exit':
        return branch(statement.block);
      case 'call':
        return this.call(statement);
      case 'return': {
        const setup: Code[] = [];
        const { value } = expressions.atom(statement.value, setup);
        return [setup, fuel.set(frame.fuel), give(value)];
      }
    }
  }

  private placeToSet(variable: Variable): Place<64> {
    if (variable.name === undefined) this.lasting.push(variable);
    return this.frame.placeOf(variable);
  }

  private assign({ candidates, value, otherwise }: StatementOf<'assign'>): Code {
    const setup: Code[] = [];
    const atom = this.expressions.atom(value, setup).value;
    const choice = candidateList(candidates).reduceRight(
      (rest: Code, { variable, certain }) => {
        const place = this.frame.placeOf(variable);
        return certain ? place.set(atom) : either(place.isNot(Marker.unbound), place.set(atom), rest);
      },
      [this.expressions.write(otherwise).value.code, Op.drop],
    );
    return [setup, choice];
  }

  private branches({ test, then, otherwise }: StatementOf<'if'>): Code {
    const { resumeAt } = this.frame;
    const truth = truthOfOperand(this.expressions.write(test));
    const earlierLoops = this.loopCount;
    const first = this.block(then);
    const resumesFirst = resumeAt.isAtMost(this.loopCount);
    const second = otherwise ? this.block(otherwise) : [];
    return either(
      this.loopCount > earlierLoops ? choose(resumeAt, resumesFirst, truth) : truth,
      first,
      second,
    );
  }

  private loop(body: Block): Code {
    const { frame } = this;
    const number = ++this.loopCount;
    const saved = [...new Set(this.lasting)]
      .filter((variable) => frame.isLocal(variable))
      .map(
        (variable, index) =>
          [frame.placeOf(variable), memory(I64, this.context.pausedAt + index * VALUE_BYTES)] as const,
      );
    this.context.sizeLimits.take('savedVariables', saved.length);
    return [
      rarely(
        frame.resumeAt.is(number),
        saved.map(([own, copy]) => own.set(copy)),
        frame.resumeAt.set(0),
      ),
      // It polls early, or the ticks inside might always be first to.
      loop((again) => [this.block(body), branchIf(again, frame.fuel.isAtLeast(EARLY_POLL_MARGIN), true)]),
      frame.interrupt(Request.poll, this.site),
      saved.map(([own, copy]) => copy.set(own)),
      give(halves(Marker.paused, integer(I32, number))),
    ];
  }

  private call(statement: StatementOf<'call'>): Code {
    const { frame, context, expressions } = this;
    const { callee, args, result, site } = statement;
    const definition = context.survey.knownCallee(statement);
    if (!definition || result === 'tail')
      throw new UnfitForArena('it calls a function that is not known beforehand');
    const setup: Code[] = [];
    // Looking for the callee fails if it is not yet declared.
    if (callee.kind === 'lookup') expressions.atom(callee, setup);
    const given = args.map((argument) => expressions.atom(argument, setup).value);
    const callSite = memory(
      I32,
      memory(I32, Register.calls).plus(frame.depth.times(Int32Array.BYTES_PER_ELEMENT)),
    );
    return [
      setup,
      rarely(frame.depth.isAtLeast(maxDepth), frame.stop(Request.tooDeep, site)),
      callSite.set(site),
      fuel.set(frame.fuel),
      callToEnd(context.funcOf(definition), frame.depth.plus(1), given, this.placeToSet(result)),
      frame.fuel.set(fuel),
    ];
  }
}
