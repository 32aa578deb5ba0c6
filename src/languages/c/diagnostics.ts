/** The compiler's and the linker's text, as data. */
import { TEST_FILE } from '../../run/program.js';
import { MAX_MESSAGE_UNITS, type ProgramError } from '../../run/result.js';
import { clip, countCodePoints, locate } from '../../run/source-text.js';
import { NOWHERE, type Place } from '../../wasm/result.js';
import { firstPlainLong } from './scanning.js';
import type { Sources } from './sources.js';
import { PREBUILT, SYSTEM } from './toolchain.js';

const MAX_WARNINGS = 20;

/** Ends a name of the program's that had to be told from the library's. */
export const OWN_NAME_MARK = '$own';

const DIAGNOSTIC =
  /^(?:(?:\.\/)?(.+?):(\d+):(\d+)|wasm-ld|clang)?(?:^|: )(?:fatal )?(error|warning|note): (.*)$/gm;

export interface Diagnostic {
  severity: string;
  message: string;
  file: string | undefined;
  line: number;
  /** From 1, in bytes. */
  column: number;
}

export function parseDiagnostics(text: string): Diagnostic[] {
  return [...text.matchAll(DIAGNOSTIC)].map(([, file, line, column, severity = '', message = '']) => ({
    severity,
    message,
    file,
    line: Number(line),
    column: Number(column),
  }));
}

/** Without the names of our own folders and objects. */
export function tidyText(text: string): string {
  return text
    .replaceAll(OWN_NAME_MARK, '')
    .replace(new RegExp(`^In file included from /\\${PREBUILT}/.*\n`, 'gm'), '')
    .replace(new RegExp(`/\\${SYSTEM}/(paddock/)?include/(c\\+\\+/v1/|wasm32-wasip1/)?`, 'g'), '')
    .replace(/^wasm-ld: (error|warning): (\S*(\.o|\.a\(\S+\)): )?/gm, '$1: ')
    .replace(/\.object\d+\.(\S+)\.o\b/g, '$1')
    .replace(/^(In file included from )?\.\//gm, '$1');
}

/** Undefined if it is not in one of the program's own files. */
export function placeIn(
  { mainName, texts }: Pick<Sources, 'mainName' | 'texts'>,
  { file = '', line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>,
): Place | undefined {
  const name = file.replace(/^\.\//, '');
  const text = texts.get(name);
  if (text === undefined || !(line >= 1)) return undefined;
  if (name === TEST_FILE) return { line, column: Math.max(column, 1), file: name };
  const before = Buffer.from(text.split('\n', line).at(-1) ?? '').toString('utf8', 0, column - 1);
  return { line, column: countCodePoints(before) + 1, ...(name !== mainName && { file: name }) };
}

/** An error inside a library's template is placed where the program called for it, which a later note tells. */
export function firstError(sources: Sources, text: string): ProgramError {
  const all = parseDiagnostics(text);
  const index = all.findIndex(({ severity }) => severity === 'error');
  const message = all[index]?.message ?? 'The compiler failed on this program';
  const places = all.slice(Math.max(index, 0)).map((diagnostic) => placeIn(sources, diagnostic));
  return { message: clip(message, MAX_MESSAGE_UNITS), ...(places.find(Boolean) ?? NOWHERE) };
}

function longWarnings({ mainName, texts }: Sources): ProgramError[] {
  return [...texts].flatMap(([name, text]) => {
    const offset = name === TEST_FILE ? undefined : firstPlainLong(text);
    if (offset === undefined) return [];
    return {
      message: "'long' has 32 bits here, and 64 with GCC on Linux, so a large value may give another answer",
      ...locate(text, offset),
      ...(name !== mainName && { file: name }),
      hint: "Use 'long long' or 'int64_t', with the LL, %lld and stoll that go with them",
    };
  });
}

export function warningsOf(sources: Sources, text: string): ProgramError[] {
  const compilers = parseDiagnostics(text).flatMap((diagnostic) => {
    const place = diagnostic.file === undefined ? NOWHERE : placeIn(sources, diagnostic);
    return diagnostic.severity === 'warning' && place
      ? { message: clip(diagnostic.message, MAX_MESSAGE_UNITS), ...place }
      : [];
  });
  return [...longWarnings(sources), ...compilers].slice(0, MAX_WARNINGS);
}
