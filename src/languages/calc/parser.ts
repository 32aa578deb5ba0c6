import { apply, applyFree, constant, type Node } from '../../engine/tree.js';
import { TokenStream } from '../shared/token-stream.js';
import { tokenize } from './lexer.js';
import { BINARY, makeTuple, PREFIX, print } from './operators.js';

export function parse(source: string): Node[] {
  return new Parser(new TokenStream(source, tokenize(source))).program();
}

class Parser {
  constructor(private readonly tokens: TokenStream) {}

  program(): Node[] {
    const body: Node[] = [];
    while (!this.tokens.atEnd) {
      if (this.separator()) continue;
      const { at } = this.tokens.peek();
      body.push(apply(print, [this.expression()], at));
      if (!this.tokens.atEnd && !this.separator())
        throw this.tokens.expected("an operator, ';' or a line break");
    }
    return body;
  }

  private separator(): boolean {
    return (this.tokens.accept(';') ?? this.tokens.accept('\n')) !== undefined;
  }

  private expression(): Node {
    return this.tokens.binary(BINARY, () => this.tokens.prefixed(PREFIX, () => this.primary()));
  }

  private primary(): Node {
    const { tokens } = this;
    const { kind, at } = tokens.peek();
    if (kind === 'literal') return constant(tokens.next().value, at);
    if (tokens.isAt('['))
      return { kind: 'list', items: tokens.enclosedList('[', ']', () => this.expression()), at };
    if (tokens.isAt('(')) return tokens.enclosed('(', ')', () => this.groupOrTuple(at));
    throw tokens.expected('an expression');
  }

  private groupOrTuple(at: number): Node {
    const items: Node[] = [];
    while (!this.tokens.isAt(')')) {
      const item = this.expression();
      const continues = this.tokens.accept(',');
      if (!continues && items.length === 0) return item;
      items.push(item);
      if (!continues) break;
    }
    return applyFree(makeTuple, [{ kind: 'list', items, at }], at);
  }
}
