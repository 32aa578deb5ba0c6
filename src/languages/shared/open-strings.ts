/** Where strings may span lines, one that lacks its quote ends at the start of the next, and all is inside out from there. */
import { SyntaxFault } from '../../engine/fault.js';
import { lineEnd } from '../../run/source-text.js';
import { pastingHint } from './characters.js';

const NEARBY_UNITS = 80;
const STARTS_WITH_WORD = /^[\p{L}\p{N}]/u;
const BEFORE_AN_OPENING_QUOTE = /(?:[(,=+[]|=>|\([^\s()]+ ) *$/;
const AFTER_AN_APOSTROPHE = /'[^'\n]*\p{L}'\p{L}[^'\n]*$/u;

function textBefore(source: string, offset: number): string {
  return source.slice(Math.max(offset - NEARBY_UNITS, 0), offset);
}

/** The fault of the string that opens at `at`. */
export function unterminatedString(source: string, at: number): SyntaxFault {
  const quote = source.charAt(at);
  const isCutShort = quote === "'" && AFTER_AN_APOSTROPHE.test(textBefore(source, at));
  const mend = isCutShort ? String.raw`Write an apostrophe inside a string as \'` : `Close it with ${quote}`;
  const hint = pastingHint(source.slice(at, lineEnd(source, at)), quote) ?? mend;
  return new SyntaxFault('lexical', 'Unterminated string', at, hint);
}

/** The first string of several lines, up to the fault, whose last quote looks like the first of another. */
function findOpenString(source: string, pieces: RegExp, { offset }: SyntaxFault): number | undefined {
  for (const { 0: text, index } of source.matchAll(pieces)) {
    if (index > offset) break;
    if (!text.includes('\n')) continue;
    const end = index + text.length;
    if (STARTS_WITH_WORD.test(source.slice(end, end + 2))) return index;
    // A string that is meant can end so too, but then the quotes after it would pair up.
    const isInsideOut = source.slice(end, lineEnd(source, end)).split(text.charAt(0)).length % 2 === 0;
    if (isInsideOut && BEFORE_AN_OPENING_QUOTE.test(textBefore(source, end - 1))) return index;
  }
  return undefined;
}

/** Parses, and blames a syntax error on such a string if there is one. `pieces` matches strings and comments. */
export function watchingQuotes<Tree>(source: string, pieces: RegExp, parse: () => Tree): Tree {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const at = findOpenString(source, pieces, error);
    if (at === undefined) throw error;
    const blamed = unterminatedString(source, at);
    throw error.incomplete ? blamed.unfinished() : blamed;
  }
}
