/** Source cut into pieces by kind. It never fails, since programs that do not parse are shown and compared too. */
import Prism, { type TokenStream } from 'prismjs';
import { grammarOf } from './grammars.js';

/** A `name` is one name, whatever its characters; `plain` may hold any number of names and signs. */
export type Kind =
  'comment' | 'string' | 'number' | 'keyword' | 'builtin' | 'function' | 'name' | 'directive' | 'plain';

export interface Span {
  text: string;
  kind: Kind;
}

const KINDS: Partial<Record<string, Kind>> = {
  comment: 'comment',
  hashbang: 'comment',
  string: 'string',
  char: 'string',
  regex: 'string',
  'raw-string': 'string',
  'string-property': 'string',
  'triple-quoted-string': 'string',
  'template-punctuation': 'string',
  number: 'number',
  keyword: 'keyword',
  boolean: 'keyword',
  builtin: 'builtin',
  function: 'function',
  'function-variable': 'function',
  name: 'name',
  directive: 'directive',
  'directive-hash': 'directive',
};

/** Some of the library's patterns take quadratic time or worse, so a long text is read a piece at a time. */
const MAX_PIECE_UNITS = 20_000;
const MAX_LINE_UNITS = 1000;

/** Runs of whole lines, with each line that is too long by itself. */
function* piecesOf(source: string): Generator<{ text: string; isReadable: boolean }> {
  let text = '';
  for (const line of source.split(/(?<=\n)/)) {
    const isTooLong = line.length > MAX_LINE_UNITS;
    if (isTooLong || text.length + line.length > MAX_PIECE_UNITS) {
      yield { text, isReadable: true };
      text = '';
    }
    if (isTooLong) yield { text: line, isReadable: false };
    else text += line;
  }
  yield { text, isReadable: true };
}

function flatten(stream: TokenStream, kind: Kind, spans: Span[]): void {
  if (typeof stream === 'string') {
    const last = spans.at(-1);
    if (last?.kind === kind && (kind === 'plain' || kind === 'string')) last.text += stream;
    else if (stream !== '') spans.push({ text: stream, kind });
  } else if (Array.isArray(stream)) for (const part of stream) flatten(part, kind, spans);
  else flatten(stream.content, kind === 'string' ? kind : (KINDS[stream.type] ?? 'plain'), spans);
}

/** The texts add up to the source. */
export function spansOf(source: string, language: string): Span[] {
  const spans: Span[] = [];
  for (const { text, isReadable } of piecesOf(source))
    flatten(isReadable ? Prism.tokenize(text, grammarOf(language)) : text, 'plain', spans);
  return spans;
}
