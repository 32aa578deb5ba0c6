import { SyntaxFault } from '../../engine/fault.js';
import type { FrontEnd, Warning } from '../../engine/front-end.js';
import { applyFree, constant, guarded, type Node } from '../../engine/tree.js';
import { habitAt } from '../shared/advice.js';
import { watchingQuotes } from '../shared/open-strings.js';
import type { Token } from '../shared/scanner.js';
import { TokenStream } from '../shared/token-stream.js';
import { unclosedBracket } from '../shared/unclosed.js';
import { ADVICE, IGNORED } from './advice.js';
import { booleanTest, RESERVED, showResult } from './builtins.js';
import { tokenize } from './lexer.js';

const ANONYMOUS = '<anonymous function>';

const FORM_SHAPES = new Map([
  ['do', '(do expression...)'],
  ['define', '(define name expression)'],
  ['if', '(if test then else)'],
  ['lambda', '(lambda parameter... body)'],
]);

const STRINGS = /"[^"]*"/g;

/** A program is its first expression; an entry of a REPL is all of them. */
export const parse: FrontEnd['parse'] = (source, interactive, warn) =>
  watchingQuotes(source, STRINGS, () => {
    const list = tokenize(source);
    checkBalance(source, list);
    const tokens = new TokenStream(source, list);
    const parser = new Parser(tokens);
    const body: Node[] = [];
    while (!tokens.atEnd && (interactive || body.length === 0)) {
      const { at } = tokens.peek();
      const node = parser.expression();
      body.push(applyFree(showResult, [interactive ? redefining(node) : node], at));
    }
    if (body.length === 0 && !interactive) throw new SyntaxFault('grammar', 'The program is empty', 0);
    if (!tokens.atEnd) warn?.(ignoredFrom(source, tokens.peek().at));
    return body;
  });

/** In a REPL, defining a name again is how a definition is corrected. */
function redefining(node: Node): Node {
  return node.kind === 'declare' && !RESERVED.has(node.name) ? { ...node, ifDeclared: 'replace' } : node;
}

function ignoredFrom(source: string, offset: number): Warning {
  const message = 'The rest of the program is ignored, because only its first expression is run';
  const habit = habitAt(IGNORED, ADVICE.quotes, source, offset);
  return { message, offset, hint: habit ?? 'To run several expressions, wrap them all in (do ...)' };
}

function checkBalance(source: string, tokens: Token[]): void {
  let depth = 0;
  for (const { kind, text, at } of tokens) {
    if (kind === 'symbol') depth += text === '(' ? 1 : -1;
    if (depth < 0) throw new SyntaxFault('grammar', "Unbalanced parentheses: this ')' closes nothing", at);
  }
  const unclosed = depth > 0 && unclosedBracket(source, tokens, '(', ')');
  if (!unclosed) return;
  const message = "Unbalanced parentheses: this '(' is never closed";
  throw new SyntaxFault('grammar', message, unclosed.at, unclosed.hint).unfinished();
}

function malformed(form: string, at: number): SyntaxFault {
  return new SyntaxFault('grammar', `Malformed '${form}': expected ${FORM_SHAPES.get(form) ?? form}`, at);
}

class Parser {
  constructor(private readonly tokens: TokenStream) {}

  expression(): Node {
    const { tokens } = this;
    const { kind, at } = tokens.peek();
    if (kind === 'literal') return constant(tokens.next().value, at);
    if (kind === 'name') return { kind: 'name', name: tokens.next().text, use: 'read', at };
    return tokens.enclosed('(', ')', () => this.form(at));
  }

  private form(at: number): Node {
    const head = this.tokens.peek();
    if (head.at !== at + 1 || head.text === ')' || head.text.startsWith('"')) {
      throw new SyntaxFault(
        'grammar',
        "'(' must be followed at once by a symbol, a number or another '('",
        at,
      );
    }
    const callee = this.expression();
    const parts: Node[] = [];
    while (!this.tokens.isAt(')')) parts.push(this.expression());
    if (head.kind !== 'name' || !FORM_SHAPES.has(head.text)) return { kind: 'call', callee, args: parts, at };
    const node = specialForm(head.text, parts, at);
    if (!node) throw malformed(head.text, at);
    return node;
  }
}

/** Undefined if the parts do not fit the form. */
function specialForm(form: string, parts: Node[], at: number): Node | undefined {
  if (form === 'do') return parts.length > 0 ? { kind: 'block', body: parts, at } : undefined;
  if (form === 'lambda') return lambda(parts, at);
  const [first, second, third] = parts;
  if (!first || !second) return undefined;
  if (form === 'define') return parts.length === 2 ? define(first, second) : undefined;
  if (parts.length !== 3) return undefined;
  return {
    kind: 'if',
    branches: [{ test: guarded(booleanTest, first, first.at), body: second }],
    otherwise: third,
    at,
  };
}

function define(target: Node, value: Node): Node | undefined {
  if (target.kind !== 'name') return undefined;
  const { name, at } = target;
  if (FORM_SHAPES.has(name))
    throw new SyntaxFault('grammar', `'${name}' is a special form and cannot be defined`, at);
  // The name serves traces only: a function always prints as anonymous.
  return {
    kind: 'declare',
    name,
    value: value.kind === 'function' ? { ...value, name } : value,
    ifDeclared: 'fail',
    at,
  };
}

function lambda(parts: Node[], at: number): Node | undefined {
  const names = parts.slice(0, -1);
  const parameters = names.flatMap((part) => (part.kind === 'name' ? [{ name: part.name }] : []));
  if (parameters.length === 0 || parameters.length < names.length) return undefined;
  return { kind: 'function', name: ANONYMOUS, parameters, body: parts.slice(-1), givesLast: true, at };
}
