import type { Warn } from '../../engine/front-end.js';
import type { Guard } from '../../engine/operation.js';
import { applyFree, type Branch, constant, guarded, type Node, type Parameter } from '../../engine/tree.js';
import { ANY } from '../../engine/values/types.js';
import { watchingQuotes } from '../shared/open-strings.js';
import { condition } from '../shared/operations.js';
import { TokenStream } from '../shared/token-stream.js';
import { echo } from './builtins.js';
import { ExpressionParser } from './expression-parser.js';
import { type Hint, HINTS, resultGuard, unknownTypeHint, variableGuard } from './hints.js';
import { tokenize } from './lexer.js';
import { forIn } from './lowering.js';

/** Statements that a REPL shows the value of. Assignments are sequences, so are not among them. */
const ECHOED = new Set<Node['kind']>(['constant', 'name', 'apply', 'list', 'call']);

/** An open string matches too, or each quote inside it would start another search to the end. */
const STRINGS_AND_COMMENTS = /'[^'\\]*(?:\\[^][^'\\]*)*'?|\/\/.*/g;

export function parse(source: string, interactive: boolean, warn?: Warn): Node[] {
  const body = watchingQuotes(source, STRINGS_AND_COMMENTS, () =>
    new Parser(new TokenStream(source, tokenize(source)), warn).program(),
  );
  return interactive ? body.map(asEntry) : body;
}

/** In a REPL, declaring a function again is how it is corrected. */
function asEntry(node: Node): Node {
  if (node.kind === 'declare') return { ...node, ifDeclared: 'replace' };
  return ECHOED.has(node.kind) ? applyFree(echo, [node], node.at) : node;
}

function returning(value: Node, guard: Guard | undefined, at: number): Node {
  return { kind: 'return', value: guard ? guarded(guard, value, at) : value, at };
}

/** What `=>`, `break` and `next` may do where the parser stands. */
interface Surroundings {
  inLoop: boolean;
  /** Undefined outside any function. */
  result: { guard: Guard | undefined } | undefined;
}

class Parser {
  private surroundings: Surroundings = { inLoop: false, result: undefined };
  private readonly expressions: ExpressionParser;

  constructor(
    private readonly tokens: TokenStream,
    private readonly warn: Warn | undefined,
  ) {
    this.expressions = new ExpressionParser(tokens);
  }

  program(): Node[] {
    const body = this.statements();
    if (!this.tokens.atEnd) throw this.tokens.expected('a statement');
    return body;
  }

  private statements(): Node[] {
    const { tokens } = this;
    const body: Node[] = [];
    while (!tokens.isAt('}') && !tokens.atEnd) {
      if (tokens.isAt('else')) tokens.refuseUnclosed('{', '}');
      body.push(this.statement());
      const endedWithBlock = tokens.isAt('}', -1);
      if (tokens.accept(';') || endedWithBlock || this.endsStatement(0)) continue;
      tokens.refuseUnclosed('{', '}', { onlyIfDueHere: true });
      throw tokens.missing("';'");
    }
    return body;
  }

  private endsStatement(ahead: number): boolean {
    return (
      this.tokens.isAt(';', ahead) || this.tokens.isAt('}', ahead) || this.tokens.peek(ahead).kind === 'end'
    );
  }

  private statement(): Node {
    const { tokens } = this;
    const { kind, text, at } = tokens.peek();
    if (kind === 'name' && tokens.isAt(':', 1)) return this.declaration();
    if ((text === 'break' || text === 'next') && this.surroundings.inLoop && this.endsStatement(1)) {
      return { kind: tokens.next().text === 'break' ? 'break' : 'continue', at };
    }
    if (tokens.isAt('if')) return this.conditional(at);
    if (tokens.accept('while'))
      return { kind: 'loop', test: this.test(), testFirst: true, body: this.loopBlock(), at };
    if (tokens.accept('do')) return this.doWhile(at);
    if (tokens.accept('for')) return this.isAtForIn() ? this.forIn() : this.countedFor(at);
    if (tokens.accept('func')) return this.function();
    if (tokens.isAt('=>')) return this.return();
    return this.expressions.expression();
  }

  private hint(): Hint {
    const hint = HINTS.get(this.tokens.peek().text);
    if (!hint) throw this.tokens.expected('a type', unknownTypeHint(this.tokens.peek().text));
    this.tokens.next();
    return hint;
  }

  /** As in the original, any word may stand for the type of a for-in's items, and is then not checked. */
  private itemHint(): Hint {
    return this.tokens.peek().kind === 'name' ? { name: this.tokens.next().text, accepts: ANY } : this.hint();
  }

  private hintedName(hint = (): Hint => this.hint()): Required<Parameter> & { at: number } {
    const { text: name, at } = this.tokens.expectName();
    this.tokens.expect(':');
    return { name, guard: variableGuard(name, hint()), at };
  }

  private declaration(): Node {
    const { tokens } = this;
    const { name, guard, at } = this.hintedName();
    const isBare = tokens.isAt('nothing', -1) && !tokens.isAt('=');
    if (!isBare) tokens.expect('=');
    const value = isBare ? constant(null, at) : guarded(guard, this.expressions.expression(), at);
    return { kind: 'declare', name, value, ifDeclared: 'replace', at };
  }

  private test(): Node {
    const { tokens } = this;
    if (tokens.isAt('=', 2) && tokens.peek(3).kind === 'literal' && tokens.isAt(')', 4)) {
      const message = 'This condition assigns a constant, so it always goes the same way';
      this.warn?.({ message, offset: tokens.peek(2).at, hint: 'Compare with ==' });
    }
    return condition(tokens.enclosed('(', ')', () => this.expressions.expression()));
  }

  private body(surroundings: Partial<Surroundings>): Node[] {
    const outer = this.surroundings;
    this.surroundings = { ...outer, ...surroundings };
    const body = this.tokens.enclosed('{', '}', () => this.statements());
    this.surroundings = outer;
    return body;
  }

  private block(surroundings: Partial<Surroundings> = {}): Node {
    const { at } = this.tokens.peek();
    return { kind: 'block', body: this.body(surroundings), at };
  }

  private loopBlock(): Node {
    return this.block({ inLoop: true });
  }

  private conditional(at: number): Node {
    const branches: Branch[] = [];
    while (this.tokens.accept('if')) {
      branches.push({ test: this.test(), body: this.block() });
      if (!this.tokens.accept('else')) return { kind: 'if', branches, at };
    }
    return { kind: 'if', branches, otherwise: this.block(), at };
  }

  private doWhile(at: number): Node {
    const body = this.loopBlock();
    this.tokens.expect('while');
    return { kind: 'loop', body, test: this.test(), testFirst: false, at };
  }

  /** At `( NAME : type ; NAME in`. */
  private isAtForIn(): boolean {
    return this.tokens.isAt(':', 2) && this.tokens.isAt(';', 4) && this.tokens.isAt('in', 6);
  }

  private forIn(): Node {
    const { tokens } = this;
    const { name, guard, at, iterable } = tokens.enclosed('(', ')', () => {
      const variable = this.hintedName(() => this.itemHint());
      tokens.expect(';');
      if (tokens.peek().text !== variable.name)
        throw tokens.expected(`the loop's variable, '${variable.name}'`);
      tokens.next();
      tokens.expect('in');
      return { ...variable, iterable: this.expressions.expression() };
    });
    return forIn(name, guard, iterable, this.body({ inLoop: true }), at);
  }

  private countedFor(at: number): Node {
    const { tokens } = this;
    const { first, test, step } = tokens.enclosed('(', ')', () => {
      const opening = this.statement();
      tokens.expect(';');
      const check = condition(this.expressions.expression());
      tokens.expect(';');
      return { first: opening, test: check, step: this.statement() };
    });
    return {
      kind: 'sequence',
      body: [first, { kind: 'loop', test, testFirst: true, step, body: this.loopBlock(), at }],
      at,
    };
  }

  private function(): Node {
    const { tokens } = this;
    const { text: name, at } = tokens.expectName();
    const parameters = tokens.enclosedList('(', ')', () => this.hintedName());
    tokens.expect('=>');
    const guard = resultGuard(name, this.hint());
    const body = this.body({ inLoop: false, result: { guard } });
    const closingBrace = tokens.peek(-1).at;
    if (guard) body.push(returning(constant(null, closingBrace), guard, closingBrace));
    const value: Node = { kind: 'function', name, parameters, body, givesLast: false, at };
    return { kind: 'declare', name, value, ifDeclared: 'fail', at };
  }

  private return(): Node {
    const arrow = this.tokens.next();
    const { at } = arrow;
    const { result } = this.surroundings;
    if (!result) throw this.tokens.fault("'=>' is only allowed inside a function", arrow);
    const value = this.endsStatement(0) ? constant(null, at) : this.expressions.expression();
    return returning(value, result.guard, at);
  }
}
