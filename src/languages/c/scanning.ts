/** What can be told of C and C++ from its text alone. All of it takes linear time. */

const COMMENT_OR_LITERAL =
  /\/\/(?:\\\n|[^\n])*|\/\*[^]*?(?:\*\/|$)|\bR"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)|"(?:\\[^]|[^"\\\n])*"?|(?<![\da-fA-F])'(?:\\.|[^'\\\n])*'?/g;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** Everything keeps its offset. */
function withoutComments(source: string): string {
  return source.replace(COMMENT_OR_LITERAL, (text) => (text.startsWith('/') ? blank(text) : text));
}

export function withoutCommentsOrLiterals(source: string): string {
  return source.replace(COMMENT_OR_LITERAL, blank);
}

const INCLUSION = /^[ \t]*#[ \t]*(?:include|embed)[ \t]*["<]([^">\n]+)[">]/gm;

export function includedNames(source: string): string[] {
  return [...withoutComments(source).matchAll(INCLUSION)].map(([, name = '']) => name);
}

/** Lines that may stand among a program's first includes without changing what those mean. */
const HARMLESS = /^(#\s*pragma\s+(GCC\s+(optimize|target)|once|comment)\b.*|using\s+namespace\s+std\s*;|)$/;
const LIBRARY_INCLUSION =
  /^#\s*include\s*(?:<([\w./+]+)>|"(bits\/stdc\+\+\.h)")\s*(?:using\s+namespace\s+std\s*;)?$/;

/**
 * The library headers that a source includes before it says anything else. Their order among themselves has no
 * effect, so any of them may be read first, precompiled.
 */
export function leadingHeaders(source: string): string[] {
  const headers: string[] = [];
  for (const line of withoutComments(source).split('\n')) {
    const [, angled, quoted] = LIBRARY_INCLUSION.exec(line.trim()) ?? [];
    const header = angled ?? quoted;
    if (header) headers.push(header);
    else if (!HARMLESS.test(line.trim())) break;
  }
  return headers;
}

const SPECIFIERS = /\b(?:(?:long|double|int|unsigned|signed|const)\b\s*)+/g;
const OTHER_LONGS =
  /(?<![.\w])(?:0[xX][\da-fA-F']+|\d[\d']*)[uU]?[lL][uU]?(?=\s*(?:<<|\*))|\b(?:U?LONG_M(?:AX|IN)|(?:a|s|str)tou?l|labs|lround|__builtin_(?:popcount|clz|ctz|ffs|parity)l)\b/;

/** The offset of the first thing that has 64 bits with GCC on Linux, and 32 here. */
export function firstPlainLong(source: string): number | undefined {
  const code = withoutCommentsOrLiterals(source);
  const isPlainLong = ([words]: RegExpMatchArray): boolean => words.match(/long|double/g)?.join() === 'long';
  const type = [...code.matchAll(SPECIFIERS)].find(isPlainLong);
  return type ? type.index + type[0].indexOf('long') : OTHER_LONGS.exec(code)?.index;
}
