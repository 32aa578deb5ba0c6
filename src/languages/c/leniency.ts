/**
 * Mistakes that GCC lets pass, that beginners therefore keep making, and that no flag makes Clang accept. Each is
 * mended in the source, whose lines keep their numbers, and the program is compiled again.
 */
import type { Dialect } from './commands.js';
import { type Diagnostic, OWN_NAME_MARK } from './diagnostics.js';
import { includedNames, withoutCommentsOrLiterals } from './scanning.js';

/** No one writes such a line by hand, and searching it would be slow. */
const MAX_LINE_UNITS = 2000;

/** An array's name and sizes, then an initialiser that holds nothing but zeros. */
const ZEROED_ARRAY = /\b(\w+)(\s*\[[^;={]*\])\s*=?\s*(?:\{\s*)+(0|0LL|0\.0|false|'\\0'|NULL)?,?(?:\s*\})+/g;

/** In C++ an item may be of a class, whose empty value is not all zeros. `zero` is what its first item was given. */
function clearing(name: string, zero: string | undefined, dialect: Dialect): string {
  if (dialect === 'c') return `__builtin_memset(${name}, 0, sizeof ${name});`;
  const items = `typedef __remove_all_extents(__typeof(${name})) __T; __T *__p = (__T *)${name};`;
  const each = `for (auto __n = sizeof ${name} / sizeof *__p; __n > 0; __n--) __p[__n - 1] = __T();`;
  const first = zero === undefined ? '' : `if (sizeof ${name}) *__p = {${zero}};`;
  return `{ ${items} ${each} ${first} }`;
}

/** `int a[n] = {0};` becomes `int a[n];` and code that clears it. `at` is somewhere in its sizes. */
function clearedAfterwards(line: string, at: number, dialect: Dialect): string {
  const found = [...line.matchAll(ZEROED_ARRAY)].findLast(({ index }) => index <= at);
  const [whole = '', name = '', sizes = '', zero] = found ?? [];
  const end = line.indexOf(';', at) + 1;
  if (!found || at > found.index + name.length + sizes.length || end === 0) return line;
  const declaration = line.slice(0, found.index) + name + sizes + line.slice(found.index + whole.length, end);
  return `${declaration} ${clearing(name, zero, dialect)}${line.slice(end)}`;
}

function mendedLine(line: string, error: Diagnostic, note: Diagnostic | undefined, dialect: Dialect): string {
  const at = Buffer.from(line).toString('utf8', 0, error.column - 1).length;
  const [before, rest] = [line.slice(0, at), line.slice(at)];
  if (error.message === 'variable-sized object may not be initialized')
    return clearedAfterwards(line, at, dialect);
  if (error.message === 'a type specifier is required for all declarations' && /^main\s*\(/.test(rest))
    return `${before}signed ${rest}`;
  // A function that is used before it is declared is taken to give an int.
  if (
    error.message.startsWith('conflicting types') &&
    note?.message === 'previous implicit declaration is here'
  )
    return before.replace(/\bvoid(\s*)$/, 'int $1') + rest;
  return line;
}

/**
 * Our `<iostream>` declares `std::stack`, `std::count` and more that GCC's does not, and they clash with a beginner's
 * own globals. Such a name is marked wherever it is not a member's, unless the program did ask for the library's.
 */
function renameClashes(texts: Map<string, string>, diagnostics: Diagnostic[]): Diagnostic[] {
  const included = [...texts.values()].flatMap(includedNames);
  if (included.includes('bits/stdc++.h')) return [];
  const clashes = new Map<string, Diagnostic>();
  for (const error of diagnostics.toReversed()) {
    const [, name] = /^reference to '(\w+)' is ambiguous$/.exec(error.message) ?? [];
    if (name && !included.includes(name)) clashes.set(name, error);
  }
  if (clashes.size === 0) return [];
  const uses = new RegExp(
    `#\\s*include.*|(?<!(?:\\.|->|\\w::)\\s{0,8})\\b(${[...clashes.keys()].join('|')})\\b(?!\\$)`,
    'g',
  );
  for (const [file, text] of texts) {
    const matches = [...withoutCommentsOrLiterals(text).matchAll(uses)].filter(([, name]) => name);
    const ends = [0, ...matches.map(({ index, 0: name }) => index + name.length)];
    texts.set(file, ends.map((end, at) => text.slice(end, ends[at + 1])).join(OWN_NAME_MARK));
  }
  return [...clashes].map(([name, error]) => ({
    ...error,
    severity: 'warning',
    message: `'${name}' is also a name in namespace std; the program's own is used`,
  }));
}

/** Changes `texts`, and gives a warning for each change. If it gives none, there is nothing to try again for. */
export function mendAsGcc(
  texts: Map<string, string>,
  diagnostics: Diagnostic[],
  dialect: Dialect,
): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  // From the end, so that a change moves no error that is still to be mended.
  for (const [index, error] of [...diagnostics.entries()].reverse()) {
    const { file = '', severity } = error;
    const lines = severity === 'error' ? texts.get(file)?.split('\n') : undefined;
    const line = lines?.[error.line - 1];
    if (!lines || line === undefined || line.length > MAX_LINE_UNITS) continue;
    const mended = mendedLine(line, error, diagnostics[index + 1], dialect);
    if (mended === line) continue;
    texts.set(file, lines.with(error.line - 1, mended).join('\n'));
    warnings.unshift({ ...error, severity: 'warning' });
  }
  return warnings.length > 0 ? warnings : renameClashes(texts, diagnostics);
}
