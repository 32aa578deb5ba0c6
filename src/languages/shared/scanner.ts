import { integerLiteral } from '../../engine/values/integers.js';
import { textOf } from '../../engine/values/text.js';
import { Float, type Value } from '../../engine/values/value.js';
import { isAsciiSpace, lineEnd } from '../../run/source-text.js';
import { asciiDigits } from './characters.js';
import { unterminatedString } from './open-strings.js';

/** A `symbol` is punctuation or a keyword, known by its `text`. */
export interface Token {
  kind: 'symbol' | 'name' | 'literal' | 'end';
  text: string;
  at: number;
  value: Value;
}

export interface StringRules {
  multiline: boolean;
  /** What a backslash and this character stand for. Without it, a backslash is an ordinary character. */
  escape?: (character: string, offset: number) => string;
}

/** The cursor that the lexers share. Patterns must be sticky. */
export class Scanner {
  offset = 0;
  readonly tokens: Token[] = [];

  constructor(
    readonly source: string,
    private readonly hasHashComments = false,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.source.length;
  }

  get character(): string {
    return this.source.charAt(this.offset);
  }

  /** Skips ASCII white space and comments. */
  skipBlanks({ keepLineEnds } = { keepLineEnds: false }): void {
    for (;;) {
      const unit = this.source.charCodeAt(this.offset);
      if (unit === 10 && keepLineEnds) return;
      if (isAsciiSpace(unit)) this.offset++;
      else if (this.source.startsWith('//', this.offset) || (this.hasHashComments && this.character === '#'))
        this.offset = lineEnd(this.source, this.offset);
      else return;
    }
  }

  /** The text that the pattern matches here, which is then passed. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.source)) return undefined;
    const text = this.source.slice(this.offset, pattern.lastIndex);
    this.offset = pattern.lastIndex;
    return text;
  }

  /** Adds the token that started at `at`, and always gives true. */
  add(kind: Token['kind'], text: string, at: number, value: Value = null): true {
    this.tokens.push({ kind, text, at, value });
    return true;
  }

  symbol(pattern: RegExp): boolean {
    const at = this.offset;
    const text = this.take(pattern);
    return text !== undefined && this.add('symbol', text, at);
  }

  /** A number with a point is a float. */
  number(pattern: RegExp, { alwaysFloat } = { alwaysFloat: false }): boolean {
    const at = this.offset;
    const text = this.take(pattern);
    if (text === undefined) return false;
    const digits = asciiDigits(text);
    const value = alwaysFloat || text.includes('.') ? new Float(Number(digits)) : integerLiteral(digits);
    return this.add('literal', text, at, value);
  }

  string(quote: string, { multiline, escape }: StringRules): boolean {
    if (this.character !== quote) return false;
    const at = this.offset++;
    let content = '';
    let runStart = this.offset;
    for (; this.character !== quote; this.offset++) {
      if (this.atEnd || (this.character === '\n' && !multiline)) {
        const fault = unterminatedString(this.source, at);
        throw multiline ? fault.unfinished() : fault;
      }
      const escaped = this.character === '\\' ? this.source.charAt(this.offset + 1) : '';
      if (!escape || escaped === '' || (escaped === '\n' && !multiline)) continue;
      content += this.source.slice(runStart, this.offset) + escape(escaped, this.offset);
      runStart = ++this.offset + 1;
    }
    content += this.source.slice(runStart, this.offset++);
    return this.add('literal', this.source.slice(at, this.offset), at, textOf(content));
  }

  /** The end stands just after the last token, where something is missing if anything is. */
  finish(): Token[] {
    let at = this.offset;
    while (at > 0 && isAsciiSpace(this.source.charCodeAt(at - 1))) at--;
    this.add('end', '', at);
    return this.tokens;
  }
}
