import type { SyntaxFault } from '../../engine/fault.js';
import { apply, constant, type Node } from '../../engine/tree.js';
import { MAX_NESTING } from '../../run/limits.js';
import type { Token } from '../shared/scanner.js';
import type { TokenStream } from '../shared/token-stream.js';
import { FIXED_BUILTINS } from './builtins.js';
import { type Assignment, assignments, postfix, type Target, targetOf } from './lowering.js';
import { BINARY, POSTFIX, PREFIX } from './operators.js';
import { index } from './sequences.js';

const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&&=', '||=', '^^=']);

const CONSTANTS = new Map([
  ['TRUE', true],
  ['FALSE', false],
  ['nothing', null],
]);

export class ExpressionParser {
  constructor(private readonly tokens: TokenStream) {}

  expression(): Node {
    const { tokens } = this;
    const chain: Assignment[] = [];
    for (;;) {
      const left = tokens.binary(BINARY, () => tokens.prefixed(PREFIX, () => this.postfix()));
      const operator = tokens.peek();
      if (operator.kind !== 'symbol' || !ASSIGNMENTS.has(operator.text)) {
        return chain.length === 0 ? left : assignments(chain, left);
      }
      const operation = BINARY.get(operator.text.slice(0, -1))?.operation;
      chain.push({ target: this.target(left, tokens.next()), operation, at: operator.at });
    }
  }

  private target(node: Node, operator: Token): Target {
    const target = targetOf(node);
    if (!target)
      throw this.tokens.fault(`'${operator.text}' needs a variable or a list item on its left`, operator);
    return target;
  }

  private postfix(): Node {
    const { tokens } = this;
    let node = this.call() ?? this.primary();
    for (let increments = 0; ;) {
      const token = tokens.peek();
      const operation = token.kind === 'symbol' ? POSTFIX.get(token.text) : undefined;
      // In `a->0++->0++`, each increment holds all that stands before it.
      if (operation && ++increments > MAX_NESTING) throw tokens.tooDeep(token);
      if (operation) node = postfix(this.target(node, tokens.next()), operation, token.at);
      else if (tokens.accept('->')) node = apply(index, [node, this.primary()], token.at);
      else if (tokens.isAt('(')) throw this.misplacedCall();
      else return node;
    }
  }

  private misplacedCall(): SyntaxFault {
    const hint =
      "Put the function in a variable first; to index by a call, write a->(f(x)). Or is a ';' missing?";
    return this.tokens.fault('Only a name can be called', this.tokens.peek(), hint);
  }

  private call(): Node | undefined {
    const { tokens } = this;
    const { kind, text: name, at } = tokens.peek();
    const fixed = FIXED_BUILTINS.get(name);
    if (!tokens.isAt('(', 1) || (kind !== 'name' && !fixed)) return undefined;
    tokens.next();
    const callee: Node = fixed ? constant(fixed, at) : { kind: 'name', name, use: 'call', at };
    return { kind: 'call', callee, args: tokens.enclosedList('(', ')', () => this.expression()), at };
  }

  private primary(): Node {
    const { tokens } = this;
    const { kind, text, at } = tokens.peek();
    if (kind === 'literal') return constant(tokens.next().value, at);
    if (kind === 'name') return { kind: 'name', name: tokens.next().text, use: 'read', at };
    if (tokens.isAt('['))
      return { kind: 'list', items: tokens.enclosedList('[', ']', () => this.expression()), at };
    if (tokens.isAt('(')) return tokens.enclosed('(', ')', () => this.expression());
    const value = CONSTANTS.get(text);
    if (value === undefined) {
      const opensStatement = [';', '{', '}'].some((symbol) => tokens.isAt(symbol, -1));
      throw opensStatement ? tokens.expected('an expression') : tokens.missing('an expression');
    }
    tokens.next();
    return constant(value, at);
  }
}
