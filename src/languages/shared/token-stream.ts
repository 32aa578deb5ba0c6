import { SyntaxFault } from '../../engine/fault.js';
import type { Operation } from '../../engine/operation.js';
import { apply, type Node } from '../../engine/tree.js';
import { MAX_NESTING } from '../../run/limits.js';
import { clip } from '../../run/source-text.js';
import type { Token } from './scanner.js';
import { unclosedBracket } from './unclosed.js';

const MAX_QUOTED_UNITS = 40;

export type OperatorTable = ReadonlyMap<string, Operation>;

export function operatorTable(operations: Record<string, Operation>): OperatorTable {
  return new Map(Object.entries(operations).map(([name, operation]) => [name, { ...operation, name }]));
}

/** Binary operators with their levels, from a list of groups that goes from loosest to tightest. */
export type Precedence = ReadonlyMap<string, { level: number; operation: Operation }>;

export function precedence(...groups: Record<string, Operation>[]): Precedence {
  return new Map(
    groups.flatMap((group, level) =>
      [...operatorTable(group)].map(([symbol, operation]) => [symbol, { level, operation }] as const),
    ),
  );
}

function describe({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the program';
  if (text === '\n') return 'the end of the line';
  return kind === 'literal' ? clip(text, MAX_QUOTED_UNITS) : `'${clip(text, MAX_QUOTED_UNITS)}'`;
}

/** What the parsers share: a cursor over tokens, the nesting limit, and operator chains. */
export class TokenStream {
  private index = 0;
  private nesting = 0;
  private readonly end: Token;

  constructor(
    readonly source: string,
    private readonly tokens: Token[],
  ) {
    this.end = tokens.at(-1) ?? { kind: 'end', text: '', at: 0, value: null };
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.end;
  }

  isAt(symbol: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === symbol && token.kind === 'symbol';
  }

  accept(symbol: string): Token | undefined {
    return this.isAt(symbol) ? this.next() : undefined;
  }

  expect(symbol: string, hint?: string): Token {
    if (!this.isAt(symbol)) throw this.missing(`'${symbol}'`, hint);
    return this.next();
  }

  expectName(): Token {
    if (this.peek().kind !== 'name') throw this.expected('a name');
    return this.next();
  }

  expected(what: string, hint?: string, at?: number): SyntaxFault {
    return this.fault(`Expected ${what}, but found ${describe(this.peek())}`, this.peek(), hint, at);
  }

  /** Just after the last token, if the next one is not on its line. */
  private endOfLastLine(): number | undefined {
    if (this.index === 0) return undefined;
    const { at, text } = this.peek(-1);
    const end = at + text.length;
    return this.atEnd || this.source.slice(end, this.peek().at).includes('\n') ? end : undefined;
  }

  /** As `expected`, for what would have gone on from the last token: the line that lacks it is to blame. */
  missing(what: string, hint?: string): SyntaxFault {
    return this.expected(what, hint, this.endOfLastLine());
  }

  /** Throws if the next token can be blamed on an `open` that nothing in the program closes. */
  refuseUnclosed(open: string, close: string, { onlyIfDueHere } = { onlyIfDueHere: false }): void {
    const unclosed = unclosedBracket(this.source, this.tokens, open, close);
    if (!unclosed || unclosed.at >= this.peek().at) return;
    if (onlyIfDueHere && unclosed.lastInside !== this.peek(-1)) return;
    throw this.expected(`'${close}'`, unclosed.hint, unclosed.at);
  }

  fault(message: string, token: Token, hint?: string, at = token.at): SyntaxFault {
    const fault = new SyntaxFault('grammar', message, at, hint);
    return token.kind === 'end' ? fault.unfinished() : fault;
  }

  tooDeep(token: Token): SyntaxFault {
    return this.fault(`Nesting too deep: brackets and blocks nest at most ${MAX_NESTING} deep`, token);
  }

  /** Parses what stands between two brackets. */
  enclosed<Content>(open: string, close: string, parseContent: () => Content): Content {
    const opening = this.expect(open);
    if (++this.nesting > MAX_NESTING) throw this.tooDeep(opening);
    const content = parseContent();
    if (!this.isAt(close) && (close === '}' || this.atEnd)) this.refuseUnclosed(open, close);
    this.expect(close);
    this.nesting--;
    return content;
  }

  /** Items separated by commas, with none after the last. */
  enclosedList<Item>(open: string, close: string, parseItem: () => Item): Item[] {
    return this.enclosed(open, close, () => {
      const items = this.isAt(close) ? [] : [parseItem()];
      while (this.accept(',')) items.push(parseItem());
      return items;
    });
  }

  /** Left-associative operators. It recurses once a level, never once an operator. */
  binary(operators: Precedence, parseOperand: () => Node, loosest = 0): Node {
    let left = parseOperand();
    for (;;) {
      const { kind, text, at } = this.peek();
      const operator = kind === 'symbol' ? operators.get(text) : undefined;
      if (!operator || operator.level < loosest) return left;
      this.next();
      left = apply(operator.operation, [left, this.binary(operators, parseOperand, operator.level + 1)], at);
    }
  }

  prefixed(operators: OperatorTable, parseOperand: () => Node): Node {
    const prefixes: { operation: Operation; at: number }[] = [];
    for (;;) {
      const { kind, text, at } = this.peek();
      const operation = kind === 'symbol' ? operators.get(text) : undefined;
      if (!operation) break;
      prefixes.push({ operation, at });
      this.next();
    }
    return prefixes.reduceRight(
      (operand, { operation, at }) => apply(operation, [operand], at),
      parseOperand(),
    );
  }
}
