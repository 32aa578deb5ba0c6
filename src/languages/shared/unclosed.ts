/** A missing bracket is noticed far from where it is missing. This finds the place. */
import { lineNumberAt } from '../../run/source-text.js';
import type { Token } from './scanner.js';

const TAB = '    ';

interface Opening {
  at: number;
  /** Counts only the lines that have tokens. */
  line: number;
  indentation: number;
  hasIndentedLines: boolean;
  /** The last token that the indentation puts inside it, once a line has fallen outside. */
  lastInside?: Token | undefined;
}

/** The indentation of a token that starts a line, else undefined. */
function indentationOf(source: string, token: Token, previous: Token | undefined): number | undefined {
  const gap = source.slice(previous ? previous.at + previous.text.length : 0, token.at);
  const lineBreak = gap.lastIndexOf('\n');
  return previous && lineBreak < 0 ? undefined : gap.slice(lineBreak + 1).replaceAll('\t', TAB).length;
}

/**
 * Pairing blames the outermost bracket, since the one that lacks its partner takes the next one's. So blame the
 * first inside that which the indentation leaves, unless a partner stands right under its line.
 */
function findUnclosed(source: string, tokens: Token[], open: string, close: string): Opening | undefined {
  const stack: Opening[] = [];
  const suspects = new Set<Opening>();
  let [line, indentation] = [0, 0];
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const symbol = token.kind === 'symbol' ? token.text : '';
    const newIndentation = indentationOf(source, token, previous);
    const innermost = stack.at(-1);
    indentation = newIndentation ?? indentation;
    if (newIndentation !== undefined) line++;
    if (innermost && newIndentation !== undefined) {
      if (indentation > innermost.indentation) innermost.hasIndentedLines = true;
      else if (symbol === close && indentation === innermost.indentation) suspects.delete(innermost);
      else if (innermost.hasIndentedLines || previous?.at !== innermost.at) {
        innermost.lastInside ??= previous;
        suspects.add(innermost);
      }
    }
    if (symbol === open) stack.push({ at: token.at, line, indentation, hasIndentedLines: false });
    if (symbol !== close) return;
    stack.pop();
    const outer = stack.at(-1);
    if (outer && outer.line === innermost?.line) outer.hasIndentedLines ||= innermost.hasIndentedLines;
  });
  const unpaired = stack.at(-1);
  return unpaired && ([...suspects].find(({ at }) => at > unpaired.at) ?? unpaired);
}

/** Undefined if every `open` has a `close`. */
export function unclosedBracket(
  source: string,
  tokens: Token[],
  open: string,
  close: string,
): (Opening & { hint: string }) | undefined {
  const opening = findUnclosed(source, tokens, open, close);
  if (!opening) return undefined;
  const { at, hasIndentedLines, lastInside = tokens.at(-1) } = opening;
  const hint = `Add the '${close}' for the '${open}' on line ${lineNumberAt(source, at)}`;
  if (!hasIndentedLines || !lastInside) return { ...opening, hint };
  // A brace usually has a line to itself, and a parenthesis does not.
  const place = `${close === '}' ? 'after' : 'on'} line ${lineNumberAt(source, lastInside.at)}`;
  return { ...opening, hint: `${hint}. By the indentation, it belongs ${place}` };
}
