import { candidateList, constantsOf, type Expression, type ExpressionOf } from '../../ir.js';
import * as types from '../../values/types.js';
import { isWithin, overlaps, type Type } from '../../values/types.js';
import { block, branch, branchIf, type Code, rarely } from '../assembly/code.js';
import { choose, I32, I64, Integer, integer, memory } from '../assembly/integers.js';
import { bitOf, type Case, ifAll, isWorthWriting, type Terms, testsOf, valueOf } from '../kernels/case.js';
import {
  ANY_INTEGER,
  BOOLEAN,
  booleanOperand,
  formTest,
  INTEGER,
  LIST,
  noteOperandStored,
  NOTHING,
  type Operand,
  TEXT,
} from '../kernels/operand.js';
import { productCases } from '../kernels/products.js';
import { List, Marker, NULL, Request, VALUE_BYTES } from '../layout.js';
import { copyLiteral, newList } from '../routines/lists.js';
import { fuel, listValue } from '../routines/values.js';
import type { Context } from './context.js';
import type { Frame } from './frame.js';

const GUARDED_FORMS = [INTEGER, LIST, TEXT, BOOLEAN, NOTHING, ANY_INTEGER];

/** Writes the expressions of one function. */
export class ExpressionWriter {
  private readonly patternCases = new Map<Expression, Case>();

  constructor(
    private readonly context: Context,
    private readonly frame: Frame,
  ) {}

  /** Gives the value as an atom, adding to `setup` the code that evaluates it. */
  atom(expression: Expression, setup: Code[]): Operand {
    const operand = this.frame.briefly(() => this.write(expression));
    if (operand.isAtom) return operand;
    if (operand.truth) {
      const truth = this.frame.scratch(I32);
      setup.push(truth.set(operand.truth));
      return { ...booleanOperand(truth), isAtom: true };
    }
    const value = this.frame.scratch(I64);
    setup.push(value.set(operand.value));
    return { value, type: operand.type, isAtom: true };
  }

  write(expression: Expression): Operand {
    const { frame, context } = this;
    const type = context.inference.of(expression);
    switch (expression.kind) {
      case 'constant': {
        const number = typeof expression.value === 'number' ? expression.value : undefined;
        return {
          value: integer(I64, context.tables.addConstant(expression.value)),
          type,
          isAtom: true,
          integer: number,
        };
      }
      case 'read':
        return {
          value: frame.placeOf(expression.variable),
          type,
          isAtom: frame.isLocal(expression.variable),
        };
      case 'lookup':
        return { value: this.lookup(expression), type };
      case 'isBound':
        return booleanOperand(frame.placeOf(expression.variable).isNot(Marker.unbound));
      case 'apply':
        return this.apply(expression, type);
      case 'guard':
        return this.guard(expression, type);
      case 'list':
        return { value: this.list(expression), type };
      case 'closure':
        return { value: integer(I64, Marker.function), type, isAtom: true };
      case 'fail': {
        const stop = frame.stop(
          Request.fail,
          expression.site,
          context.tables.faults.indexOf(expression.fault),
        );
        return { value: integer(I64, NULL).after(stop), type };
      }
    }
  }

  private list(literal: ExpressionOf<'list'>): I64 {
    const { items } = literal;
    const constants = constantsOf(literal);
    if (constants) return copyLiteral(this.context.tables.addConstants(constants), items.length);
    const setup: Code[] = [];
    const atoms = items.map((item) => this.atom(item, setup));
    const address = this.frame.scratch(I32);
    const stores = atoms.map((atom, index) => [
      memory(I64, address, List.bytes + index * VALUE_BYTES).set(atom.value),
      noteOperandStored(atom),
    ]);
    return listValue(address).after(setup, address.set(newList(items.length)), stores);
  }

  private lookup({ candidates, otherwise }: ExpressionOf<'lookup'>): I64 {
    return candidateList(candidates).reduceRight((rest: I64, { variable, certain }) => {
      const place = this.frame.placeOf(variable);
      return certain ? place : choose(place.isNot(Marker.unbound), place, rest);
    }, this.write(otherwise).value);
  }

  private guard({ guard, value, site }: ExpressionOf<'guard'>, type: Type): Operand {
    const { inference, tables } = this.context;
    if (isWithin(inference.of(value), guard.accepts)) return this.write(value);
    const setup: Code[] = [];
    const subject = this.atom(value, setup);
    const [likeliest, ...others] = GUARDED_FORMS.filter((form) => overlaps(form.type, type)).map(
      (form) => formTest(subject, form) ?? integer(I32, 1),
    );
    const askHost = block((passed) => [
      others.map((test) => branchIf(passed, test)),
      this.frame.interrupt(Request.guard, site, tables.guards.indexOf(guard), subject.value),
    ]);
    return {
      value: subject.value.after(setup, likeliest ? rarely(likeliest.isZero(), askHost) : askHost),
      type,
    };
  }

  private apply(expression: ExpressionOf<'apply'>, type: Type): Operand {
    const { frame } = this;
    const setup: Code[] = [];
    const operands = expression.operands.map((part) => this.atom(part, setup));
    const [a = NULL, b = NULL, c = NULL] = operands.map(({ value }) => value);
    const terms: Terms = {
      a: integer(I64, a),
      b: integer(I64, b),
      c: integer(I64, c),
      operands,
      t: frame.scratch(I64),
      u: frame.scratch(I32),
      v: frame.scratch(I32),
    };
    const whole = this.context.operations.wholeOf(expression)(
      expression.site,
      frame.depth,
      frame.fuel,
      a,
      b,
      c,
    );
    const general = terms.t.after(terms.t.set(whole), frame.fuel.set(fuel));

    const bits = type === types.BOOLEAN ? I32 : I64;
    const converted = (given: I64 | I32): Code => (bits === I32 ? bitOf(given) : valueOf(given)).code;
    const cases = this.casesInPlace(expression, operands);
    const choice = block(
      (done) => [
        cases.map((each, index) =>
          ifAll(
            testsOf(each, terms),
            [converted(each.gives(terms)), branch(done)],
            index === cases.length - 1,
          ),
        ),
        converted(general),
      ],
      bits,
    );
    return bits === I32
      ? booleanOperand(new Integer(I32, [setup, choice]))
      : { value: new Integer(I64, [setup, choice]), type };
  }

  private casesInPlace(expression: ExpressionOf<'apply'>, operands: Operand[]): Case[] {
    const { operations, patterns } = this.context;
    const pattern = patterns.get(expression);
    for (const [part, each] of pattern ? productCases(pattern, this.frame.locals) : [])
      this.patternCases.set(part, each);
    const own = operations.casesOf(expression).filter((each) => isWorthWriting(each, operands));
    const ofPattern = this.patternCases.get(expression);
    return ofPattern ? [...own, ofPattern] : own;
  }
}
