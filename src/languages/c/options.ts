/** The options of GCC's that a caller may give, and what our compiler is told for them. */
import { clip } from '../../run/source-text.js';
import type { Dialect } from './commands.js';

const MAX_OPTIONS = 128;

const STANDARDS: Record<Dialect, RegExp> = {
  c: /^-std=(c|gnu)(89|90|99|11|17|18|2x|23)$/,
  'c++': /^-std=(c|gnu)\+\+(98|03|0x|11|1y|14|1z|17|2a|20|2b|23|2c|26)$/,
};
const OPTIMISATION = /^-O([0-3sgz]|fast)?$/;
/** With no comma, so that nothing reaches the linker or the preprocessor by `-Wl,` or `-Wp,`. */
const WARNING = /^-(w|pedantic|pedantic-errors|W([a-z][a-z0-9+=-]*)?)$/;
const DEFINITION = /^-D[A-Za-z_]\w*(\([\w, .]*\))?(=[^\0\r\n]*)?$/;
const MATHS_LIBRARY = '-lm';

const ALLOWED = [STANDARDS.c, STANDARDS['c++'], OPTIMISATION, WARNING, DEFINITION];

/** What the compiler has, where that differs. With no fatal errors, more of what GCC lets pass can be mended. */
const RENAMED: Partial<Record<string, string[]>> = {
  '-O': ['-O1'],
  '-Ofast': ['-O3'],
  '-W': ['-Wextra'],
  '-Wfatal-errors': [],
  [MATHS_LIBRARY]: [],
};

/** Our additions to the library need C++14, which takes the programs of the earlier standards. */
const BEFORE_CPP14 = /(?<=^-std=(c|gnu))\+\+(98|03|0x|11)$/;

/** The precompiled headers are made with these. */
const USUAL = ['-O2', '-O3', '-std=gnu++20', '-std=gnu++2a'];

/** GCC warns of these unasked, so `-Werror` makes them errors, though we let them pass otherwise. */
const GCC_WARNS_OF = `implicit-function-declaration int-conversion incompatible-pointer-types
  incompatible-function-pointer-types return-mismatch`.split(/\s+/);

/** GCC's `-Wall` and `-Wextra` lack these, so `-Werror` must not fail a program for them. */
const ONLY_CLANG_WARNS_OF =
  `vla-cxx-extension unused-private-field unused-const-variable unused-lambda-capture
  self-assign self-assign-overloaded parentheses-equality string-plus-int mismatched-tags missing-braces
  inconsistent-missing-override unneeded-internal-declaration sometimes-uninitialized tautological-compare
  constant-logical-operand literal-conversion absolute-value format-security gnu-folding-constant c23-extensions
  strict-prototypes deprecated-non-prototype deprecated-declarations unqualified-std-cast-call newline-eof
  invalid-source-encoding invalid-utf8 unused-result`.split(/\s+/);

/** In the one form that the rest of this file knows: `--std=c99` and `-D NAME` have others. */
export function normalizedOptions(words: readonly string[]): string[] {
  return words.flatMap((word, index) => {
    if (word === '-D') return word + (words[index + 1] ?? '');
    return words[index - 1] === '-D' ? [] : word.replace(/^--(std=|pedantic)/, '-$1');
  });
}

export function whyBadOptions(options: readonly string[]): string | undefined {
  if (options.length > MAX_OPTIONS) return `must have at most ${MAX_OPTIONS} options`;
  const refused = options.filter(
    (option) => option !== MATHS_LIBRARY && !ALLOWED.some((pattern) => pattern.test(option)),
  );
  if (refused.length === 0) return undefined;
  const names = clip(refused.join(', '), 200);
  return `${names} ${refused.length > 1 ? 'are' : 'is'} not allowed; the options are -std=, -O, -W, -w, -pedantic, -D and -lm`;
}

/** To follow the usual flags, which they override. As in GCC, a standard of the other dialect is passed over. */
export function flagsFor(options: readonly string[], dialect: Dialect): string[] {
  if (options.length === 0) return [];
  const objection = whyBadOptions(options);
  if (objection) throw new Error(`Compiler options were not checked: ${objection}`);
  const given = options
    .filter((option) => !option.startsWith('-std=') || STANDARDS[dialect].test(option))
    .map((option) => option.replace(BEFORE_CPP14, '++14'))
    .flatMap((option) => RENAMED[option] ?? option);
  const isNamed = (warning: string): boolean => given.some((flag) => flag.endsWith(warning));
  const errors = given.includes('-Werror') ? GCC_WARNS_OF : [];
  return [
    '-Wno-unknown-warning-option',
    ...given,
    ...errors.filter((warning) => !isNamed(warning)).map((warning) => `-Werror=${warning}`),
    ...ONLY_CLANG_WARNS_OF.filter((warning) => !isNamed(warning)).map((warning) => `-Wno-${warning}`),
  ];
}

/** Whether the library's headers mean under these flags what they meant when they were precompiled. */
export function suitsPrecompiledHeaders(flags: readonly string[]): boolean {
  return flags.every((flag) => WARNING.test(flag) || USUAL.includes(flag));
}
