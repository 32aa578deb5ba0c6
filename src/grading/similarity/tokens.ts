/** A program without what a copier changes first: names, comments, layout and the wording of its strings. */
import type { Listing } from '../programs/listing.js';
import { type Span, spansOf } from '../syntax/spans.js';

export interface Token {
  text: string;
  /** Which of the program's listings it is in, and where. */
  listing: number;
  start: number;
  end: number;
}

const NAME = 'name';
const STRING = 'string';

/** Semicolons and braces are left out, because they are often optional. */
const NAME_OR_SIGN = /([\p{L}_$][\p{L}\p{M}\p{N}_$]*)|[^\s;{}\\]/gu;

/** A built-in's name that is not called is most likely a variable, such as `sum` or `max`. */
function wholeToken({ text, kind }: Span, next: Span | undefined): string | undefined {
  if (kind === 'string') return /^[a-z]*("""|''')/i.test(text) ? undefined : STRING;
  if (kind === 'name' || kind === 'function') return NAME;
  if (kind === 'builtin') return next?.text.trimStart().startsWith('(') ? text : NAME;
  if (kind === 'keyword') return text.replace(/\s+/g, ' ').replace(/^(?:let|const)$/, 'var');
  return kind === 'number' ? text : undefined;
}

export function tokensOf(listings: Listing[]): Token[] {
  const tokens: Token[] = [];
  for (const [listing, { text: source, language }] of listings.entries()) {
    const spans = spansOf(source, language);
    let offset = 0;
    for (const [index, span] of spans.entries()) {
      const add = (text: string, start: number, { length }: string): number =>
        tokens.push({ text, listing, start: offset + start, end: offset + start + length });
      if (span.kind === 'plain') {
        for (const match of span.text.matchAll(NAME_OR_SIGN))
          add(match[1] ? NAME : match[0], match.index, match[0]);
      } else {
        const text = wholeToken(span, spans[index + 1]);
        const isInclude = text === STRING && spans[index - 2]?.kind === 'directive';
        if (text !== undefined && !isInclude) add(text, 0, span.text);
      }
      offset += span.text.length;
    }
  }
  return tokens;
}
