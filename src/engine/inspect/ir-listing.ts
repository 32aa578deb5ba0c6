import {
  type Block,
  type Candidate,
  candidateList,
  type Expression,
  type FunctionDefinition,
  type Statement,
  type Variable,
} from '../ir.js';
import { constantText, guardText, indented, operationText } from './wording.js';

/** The number is the one that the variable has in generated code. */
function variableText({ name = '', id }: Variable): string {
  return `${name}%${id}`;
}

function candidatesText(candidates: Candidate): string {
  return candidateList(candidates)
    .map(({ variable }) => variableText(variable))
    .join(' or ');
}

export function functionName({ name, id }: FunctionDefinition): string {
  return `${name}#${id}`;
}

/** The program's function first, and then each function that has been mentioned. */
export function listIr(main: FunctionDefinition): string[] {
  return new IrListing(main).lines;
}

class IrListing {
  readonly lines: string[] = [];
  private readonly functions: FunctionDefinition[];

  constructor(main: FunctionDefinition) {
    this.functions = [main];
    for (const definition of this.functions) {
      const parameters = definition.temporaries.slice(0, definition.arity).map(variableText);
      if (definition !== main) this.lines.push('');
      this.block(`function ${functionName(definition)}(${parameters.join(', ')})`, definition.body, 0);
    }
  }

  private block(heading: string, { scope, statements }: Block, depth: number): void {
    const cells = scope?.variables.filter(({ cell }) => cell).map(variableText) ?? [];
    this.lines.push(indented(depth, heading));
    if (cells.length > 0) this.lines.push(indented(depth + 1, `cells ${cells.join(', ')}`));
    for (const statement of statements) this.statement(statement, depth + 1);
  }

  private statement(statement: Statement, depth: number): void {
    const say = (line: string): void => void this.lines.push(indented(depth, line));
    switch (statement.kind) {
      case 'tick':
        return say(`tick ${statement.steps}${statement.effort > 0 ? `, effort ${statement.effort}` : ''}`);
      case 'evaluate':
        return say(this.expression(statement.value));
      case 'store':
        return say(`${variableText(statement.variable)} = ${this.expression(statement.value)}`);
      case 'assign':
        return say(`${candidatesText(statement.candidates)} = ${this.expression(statement.value)}`);
      case 'if': {
        const { then, otherwise } = statement;
        const test = this.expression(statement.test);
        if (otherwise && then.statements.length === 0) return this.block(`unless ${test}`, otherwise, depth);
        this.block(`if ${test}`, then, depth);
        return otherwise && this.block('else', otherwise, depth);
      }
      case 'block': {
        const { block } = statement;
        return this.block(`${block.repeats ? 'loop' : 'block'} b${block.id}`, block, depth);
      }
      case 'exit':
        return say(`exit b${statement.block.id}`);
      case 'call': {
        const { result, callee, args } = statement;
        const call = `call ${this.expression(callee)}(${args.map((each) => this.expression(each)).join(', ')})`;
        return say(result === 'tail' ? `tail ${call}` : `${variableText(result)} = ${call}`);
      }
      case 'return':
        return say(`return ${this.expression(statement.value)}`);
    }
  }

  private expression(expression: Expression): string {
    const form = (head: string, parts: Expression[]): string =>
      `(${[head, ...parts.map((part) => this.expression(part))].join(' ')})`;
    switch (expression.kind) {
      case 'constant':
        return constantText(expression.value);
      case 'read':
        return variableText(expression.variable);
      case 'lookup':
        return form(`${candidatesText(expression.candidates)} or`, [expression.otherwise]);
      case 'isBound':
        return `(bound ${variableText(expression.variable)})`;
      case 'apply':
        return form(operationText(expression.operation), expression.operands);
      case 'guard':
        return form(`guard ${guardText(expression.guard)}`, [expression.value]);
      case 'list':
        return `[${expression.items.map((item) => this.expression(item)).join(', ')}]`;
      case 'closure':
        this.functions.push(expression.definition);
        return `(closure ${functionName(expression.definition)})`;
      case 'fail':
        return '(fail)';
    }
  }
}
