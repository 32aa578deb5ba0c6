import { apply, type Branch, constant, type Node } from '../../engine/tree.js';
import { condition } from '../shared/operations.js';
import type { TokenStream } from '../shared/token-stream.js';
import type { Operators } from './operators.js';

const EXPRESSION_OPENERS = ['(', '-', 'true', 'false', 'bhai chhe', 'bhai nathi', 'bapu tame bolo'];

export function parse(tokens: TokenStream, interactive: boolean, operators: Operators): Node[] {
  return new Parser(tokens, operators).program({ fenced: !interactive });
}

class Parser {
  private openLoops = 0;

  constructor(
    private readonly tokens: TokenStream,
    private readonly operators: Operators,
  ) {}

  program({ fenced }: { fenced: boolean }): Node[] {
    const { tokens } = this;
    if (!tokens.accept('kem bhai') && fenced)
      throw tokens.fault("Program must start with 'kem bhai'", tokens.peek());
    const body = !fenced && this.isAtExpression() ? [this.echo()] : this.statements('aavjo bhai');
    if (!tokens.accept('aavjo bhai') && fenced)
      throw tokens.fault("Program must end with 'aavjo bhai'", tokens.peek());
    return body;
  }

  /** A name with anything but an operator after it is taken for a statement, whose errors say more. */
  private isAtExpression(): boolean {
    const { tokens } = this;
    const { kind } = tokens.peek();
    if (kind !== 'name')
      return kind === 'literal' || EXPRESSION_OPENERS.some((symbol) => tokens.isAt(symbol));
    const next = tokens.peek(1);
    return next.kind === 'end' || this.operators.binary.has(next.text);
  }

  /** An entry of a REPL that is one expression shows its value. */
  private echo(): Node {
    const { at } = this.tokens.peek();
    const value = this.expression();
    if (!this.tokens.atEnd) throw this.tokens.expected('an operator');
    return apply(this.operators.print, [value], at);
  }

  private statements(until: string): Node[] {
    const { tokens } = this;
    const body: Node[] = [];
    while (!tokens.isAt(until) && !tokens.isAt('aavjo bhai') && !tokens.atEnd) body.push(this.statement());
    return body;
  }

  private statement(): Node {
    const { tokens } = this;
    const first = tokens.peek();
    const { at } = first;
    if (tokens.accept('bhai bol')) return apply(this.operators.print, [this.expression()], at);
    if (tokens.accept('aa')) return { kind: 'declare', ...this.binding(), ifDeclared: 'fail' };
    if (first.kind === 'name') return this.assignment();
    if (tokens.isAt('jo')) return this.conditional(at);
    if (tokens.accept('farvu')) return this.loop(at);
    if (tokens.accept('tame jao') ?? tokens.accept('aagal vado')) {
      if (this.openLoops === 0) throw tokens.fault(`'${first.text}' is only allowed inside a loop`, first);
      return { kind: first.text === 'tame jao' ? 'break' : 'continue', at };
    }
    if (tokens.isAt('nahi to') || tokens.isAt('jya sudhi')) tokens.refuseUnclosed('{', '}');
    throw tokens.expected('a statement');
  }

  private assignment(): Node {
    const { tokens } = this;
    if (tokens.isAt('che', 1)) return { kind: 'assign', ...this.binding() };
    tokens.next();
    // More likely a stray word than half an assignment, so a REPL does not wait for the rest.
    throw Object.assign(tokens.missing("'che'"), { incomplete: false });
  }

  private binding(): { name: string; value: Node; at: number } {
    const { text: name, at } = this.tokens.expectName();
    this.tokens.expect('che');
    return { name, value: this.expression(), at };
  }

  private conditional(at: number): Node {
    const branches: Branch[] = [];
    while (this.tokens.accept('jo')) {
      branches.push({ test: condition(this.expression()), body: this.block() });
      if (!this.tokens.accept('nahi to')) return { kind: 'if', branches, at };
    }
    return { kind: 'if', branches, otherwise: this.block(), at };
  }

  private loop(at: number): Node {
    this.openLoops++;
    const body = this.block();
    this.openLoops--;
    const { tokens } = this;
    const isOtherWord = tokens.peek().kind === 'name' && !tokens.isAt('che', 1);
    if (isOtherWord) throw tokens.expected("'jya sudhi'");
    if (!tokens.isAt('jya sudhi')) tokens.refuseUnclosed('{', '}');
    tokens.expect('jya sudhi');
    return { kind: 'loop', body, test: condition(this.expression()), testFirst: false, at };
  }

  private block(): Node {
    const { at } = this.tokens.peek();
    return { kind: 'block', body: this.tokens.enclosed('{', '}', () => this.statements('}')), at };
  }

  private expression(): Node {
    const { binary, prefix } = this.operators;
    return this.tokens.binary(binary, () => this.tokens.prefixed(prefix, () => this.primary()));
  }

  private primary(): Node {
    const { tokens } = this;
    const { kind, at } = tokens.peek();
    if (kind === 'literal') return constant(tokens.next().value, at);
    if (kind === 'name') return { kind: 'name', name: tokens.next().text, use: 'read', at };
    if (tokens.accept('bhai chhe') ?? tokens.accept('true')) return constant(true, at);
    if (tokens.accept('bhai nathi') ?? tokens.accept('false')) return constant(false, at);
    if (tokens.accept('bapu tame bolo')) return apply(this.operators.input, [], at);
    if (tokens.isAt('(')) return tokens.enclosed('(', ')', () => this.expression());
    throw tokens.missing('an expression');
  }
}
