/** Which of a program's files the compiler sees, and which of those it compiles. */
import { bytesOf } from '../../run/files.js';
import { textOf } from '../../run/pack.js';
import { type Code, TEST_FILE } from '../../run/program.js';
import { withoutByteOrderMark } from '../../run/source-text.js';
import type { Dialect } from './commands.js';
import { includedNames } from './scanning.js';

const DIALECTS: [RegExp, Dialect][] = [
  [/\.c$/, 'c'],
  [/\.(cpp|cc|cxx|c\+\+|C)$/, 'c++'],
];
const HEADER = /\.(h|hh|hpp|hxx|inc|inl|tpp)$/i;

export interface Unit {
  name: string;
  dialect: Dialect;
}

export interface Sources {
  mainName: string;
  /** Data files are left out, so that a test's own data does not make a program new. */
  texts: Map<string, string>;
  /** The main one first. */
  units: Unit[];
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Undoes the macros of a submission that would change what a test means. With `NDEBUG`, every `assert` passes. */
const BEFORE_TEST = `#undef main
#undef int
#undef NDEBUG
#ifdef assert
#include <assert.h>
#endif
`;

/** The test is in the source's own unit, so that it sees even its static names. It brings the `main`. */
function testUnit(mainName: string, testCode: string): string {
  const submission = `#define main submitted_main\n#include "${mainName}"\n`;
  return `${submission}${BEFORE_TEST}#line 1 "${TEST_FILE}"\n${testCode}\n`;
}

export function sourcesOf(
  { source, files = [], testCode }: Code,
  mainName: string,
  dialect: Dialect,
): Sources {
  const texts = new Map([[mainName, withoutByteOrderMark(source)]]);
  if (testCode !== undefined) texts.set(TEST_FILE, testUnit(mainName, testCode));
  const dialectOf = (name: string): Dialect | undefined =>
    DIALECTS.find(([pattern]) => pattern.test(name))?.[1];
  const add = (wanted: (name: string) => boolean): void => {
    for (const file of files)
      if (!texts.has(file.name) && wanted(file.name)) texts.set(file.name, textOf(bytesOf(file)));
  };
  add((name) => HEADER.test(name) || dialectOf(name) !== undefined);
  const included = new Set<string>();
  // A map's iteration reaches what is added to it meanwhile.
  for (const text of texts.values()) {
    for (const name of includedNames(text)) included.add(baseName(name));
    add((name) => included.has(baseName(name)));
  }
  const others = [...texts.keys()].flatMap((name): Unit[] => {
    const own = dialectOf(name);
    return own && name !== mainName && !included.has(baseName(name)) ? [{ name, dialect: own }] : [];
  });
  return {
    mainName,
    texts,
    units: [{ name: testCode === undefined ? mainName : TEST_FILE, dialect }, ...others],
  };
}
