import {
  candidateList,
  type Expression,
  type ExpressionOf,
  type FunctionDefinition,
  type Variable,
} from '../ir.js';
import { interned } from '../values/ropes.js';
import {
  ANY,
  FLOAT,
  INT,
  isWithin,
  NEVER,
  NUMERIC_TEXT,
  overlaps,
  TABLE,
  type Type,
} from '../values/types.js';
import { Float } from '../values/value.js';
import { all, type Code, commas, js } from './code.js';
import type { Constants } from './constants.js';
import type { Context } from './context.js';
import type { Fuel } from './fuel.js';
import type { Inference } from './inference.js';
import { after, boxed, convert, nameOf, type Operand, typeTest } from './operand.js';
import { type Case, SHORTCUTS } from './shortcuts.js';

function isWorthWriting({ operands: wanted, isLikely }: Case, operands: Operand[]): boolean {
  return (
    operands.every(({ type }, index) => overlaps(type, wanted[index] ?? ANY)) &&
    (isLikely?.(operands) ?? true)
  );
}

/** Writes the expressions of one function. */
export class ExpressionWriter {
  private scratchInUse = 0;
  private scratchCount = 0;

  private readonly inference: Inference;
  private readonly constants: Constants;
  private readonly definitions: Context['definitions'];
  /** Types that are not worth any code, since nothing in the program makes them. */
  private readonly absent: Type;

  constructor(
    { inference, constants, definitions, survey }: Context,
    private readonly fuel: Fuel,
    private readonly writeFunction: (definition: FunctionDefinition) => Code,
    private readonly mayUseShortcuts: () => boolean,
  ) {
    this.inference = inference;
    this.constants = constants;
    this.definitions = definitions;
    this.absent = (survey.usesFloats ? NEVER : FLOAT) | (survey.tableMakers.length > 0 ? NEVER : TABLE);
  }

  /** No scratch variable outlives its statement. */
  startStatement(): void {
    this.scratchInUse = 0;
  }

  scratch(): Code {
    this.scratchCount = Math.max(this.scratchCount, ++this.scratchInUse);
    return js`t${this.scratchInUse}`;
  }

  scratchNames(): Code[] {
    return Array.from({ length: this.scratchCount }, (_, index) => js`t${index + 1}`);
  }

  /** Gives the value as an atom, adding to `setup` the code that evaluates it. */
  atom(expression: Expression, setup: Code[]): Operand {
    const inUse = this.scratchInUse;
    const operand = this.write(expression);
    if (operand.isAtom) return operand;
    this.scratchInUse = inUse;
    const code = this.scratch();
    setup.push(js`${code} = ${operand.code}`);
    return { code, type: operand.type, isAtom: true };
  }

  write(expression: Expression): Operand {
    const type = this.inference.of(expression);
    switch (expression.kind) {
      case 'constant': {
        const integer = typeof expression.value === 'number' ? expression.value : undefined;
        return { code: this.constant(expression), type, isAtom: true, integer };
      }
      case 'read':
        return this.variable(expression.variable);
      case 'lookup':
        return { code: this.lookup(expression, type), type };
      case 'isBound':
        return { code: js`(${nameOf(expression.variable)} !== undefined)`, type };
      case 'apply':
        return { code: this.apply(expression, type), type };
      case 'guard':
        return this.guard(expression, type);
      case 'list':
        return { code: this.list(expression.items), type };
      case 'closure':
        return this.closure(expression, this.writeFunction(expression.definition));
      case 'fail':
        return {
          code: js`${this.fuel.machine}.fail(${expression.site}, ${this.constants.add(expression.fault, expression)}())`,
          type,
        };
    }
  }

  closure(expression: ExpressionOf<'closure'>, code: Code): Operand {
    return {
      code: js`new Closure(${this.constants.share(expression.definition, expression)}, ${code})`,
      type: this.inference.of(expression),
    };
  }

  store(variable: Variable, value: Operand): Code {
    return js`${nameOf(variable)} = ${convert(value, this.inference.ofVariable(variable))};`;
  }

  private variable(variable: Variable): Operand {
    return { code: nameOf(variable), type: this.inference.ofVariable(variable), isAtom: true };
  }

  private constant(expression: ExpressionOf<'constant'>): Code {
    const { value } = expression;
    if (typeof value === 'number') return value < 0 ? js`(${value})` : js`${value}`;
    if (typeof value === 'boolean') return value ? js`true` : js`false`;
    if (value === null) return js`null`;
    if (typeof value === 'string') return this.constants.add(interned(value), expression);
    // The sign tells V8 that it is a number, so that a variable that starts from it can stay unboxed.
    return value instanceof Float
      ? js`(+${this.constants.add(value.value, expression)})`
      : this.constants.add(value, expression);
  }

  private list(items: Expression[]): Code {
    // As `emptyList` makes it.
    if (items.length === 0) return js`new Array()`;
    const inUse = this.scratchInUse;
    const codes = items.map((item) => {
      this.scratchInUse = inUse;
      return boxed(this.write(item));
    });
    // V8 would let all the copies of a constant literal share their items, which the interpreter's cannot.
    if (codes[0] && items.every(({ kind }) => kind === 'constant')) codes[0] = js`same(${codes[0]})`;
    return js`[${commas(codes)}]`;
  }

  private lookup({ candidates, otherwise }: ExpressionOf<'lookup'>, type: Type): Code {
    const list = candidateList(candidates);
    const certain = list.at(-1)?.certain ? list.pop() : undefined;
    const last = certain ? this.variable(certain.variable) : this.write(otherwise);
    const choice = list.reduceRight(
      (rest, { variable }) =>
        js`${nameOf(variable)} !== undefined ? ${convert(this.variable(variable), type)} : ${rest}`,
      convert(last, type),
    );
    return js`(${choice})`;
  }

  private guard(expression: ExpressionOf<'guard'>, type: Type): Operand {
    const { guard, value, site } = expression;
    if (isWithin(this.inference.of(value), guard.accepts)) return this.write(value);
    const setup: Code[] = [];
    const subject = this.atom(value, setup);
    const passes = typeTest(subject, guard.accepts) ?? js`true`;
    const rejection = js`${this.fuel.machine}.reject(${site}, ${this.constants.share(guard, expression)}, ${boxed(subject)})`;
    return { code: after(setup, js`${passes} ? ${convert(subject, type)} : ${rejection}`), type };
  }

  private apply(expression: ExpressionOf<'apply'>, type: Type): Code {
    const inPlace = this.mayUseShortcuts();
    const { operation, operands: parts, site } = expression;
    const setup: Code[] = [];
    const operands = parts.map((part) => this.atom(part, setup));
    const definition = this.definitions.get(expression) ?? operation.apply;
    const call = js`${this.constants.share(definition, expression)}(${commas([js`m`, ...operands.map((operand) => this.plain(operand))])})`;
    const possible = ((inPlace && operation.shortcuts) || []).flatMap((shortcut) => SHORTCUTS[shortcut]);
    const isArithmetic = possible.some((each) => each.operands.includes(FLOAT));
    const terms = isArithmetic ? operands.map((operand) => this.asNumber(operand, setup)) : operands;
    const cases = possible.filter(
      (each) => isWorthWriting(each, terms) && !each.operands.some((wanted) => isWithin(wanted, this.absent)),
    );

    const t = this.scratch();
    const general = convert({ code: this.fuel.around(js`m.site = ${site}, ${call}`, t), type: ANY }, type);
    return after(
      setup,
      cases.reduceRight((rest, each) => this.case(each, terms, t, type, rest), general),
    );
  }

  /** As the interpreter would have it. */
  private plain(operand: Operand): Code {
    return overlaps(operand.type & ~this.absent, TABLE) ? js`unpacked(${operand.code})` : boxed(operand);
  }

  /** An operand of unknown type is left alone: few languages have numeric text, and theirs is always known. */
  private asNumber(operand: Operand, setup: Code[]): Operand {
    if (operand.type === ANY || !overlaps(operand.type, NUMERIC_TEXT)) return operand;
    const code = this.scratch();
    setup.push(
      js`${code} = ${typeTest(operand, NUMERIC_TEXT) ?? js`true`} ? ${operand.code}.number : ${operand.code}`,
    );
    return { code, type: (operand.type & ~NUMERIC_TEXT) | INT | FLOAT, isAtom: true };
  }

  private case(each: Case, operands: Operand[], t: Code, type: Type, rest: Code): Code {
    const wanted = (index: number): Type => each.operands[index] ?? ANY;
    const [a = t, b = t, c = t] = operands.map((operand, index) => convert(operand, wanted(index)));
    const terms = { a, b, c, t };
    const tests = [...operands.map((operand, index) => typeTest(operand, wanted(index))), each.when?.(terms)];
    const conditions = tests.filter((test) => test !== undefined);
    const value = convert({ code: js`(${each.value(terms)})`, type: each.gives }, type);
    return conditions.length === 0 ? value : js`${all(conditions)} ? ${value} : ${rest}`;
  }
}
