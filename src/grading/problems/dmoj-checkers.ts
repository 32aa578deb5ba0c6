/** The checkers that a DMOJ problem may name: its judge's own, a Python module, or a bridged program. */
import { z } from 'zod';
import type { TextComparison } from '../../judge/model.js';
import type { Entry } from '../files/entry.js';
import { type Checker, TOKENS_OF_EACH_LINE } from './model.js';
import type { Package } from './package.js';
import { programFiles, readChecker, withHeaders } from './programs.js';

export const statedChecker = z.union([
  z.string().transform((name) => ({ name, args: {} })),
  z.object({ name: z.string(), args: z.record(z.string(), z.unknown()).default({}) }),
]);

export interface StatedChecker {
  name: string;
  args: Record<string, unknown>;
}

/** `_dmoj_checker.py` has these. */
const IN_PYTHON = ['sorted', 'unordered', 'easy', 'linecount'];

const ERROR_MODES: Partial<Record<string, string>> = { floatsabs: 'absolute', floatsrel: 'relative' };

/** Undefined if it takes a program. */
export function textComparison({ name, args }: StatedChecker): TextComparison | undefined {
  if (name === 'standard') return TOKENS_OF_EACH_LINE;
  if (name === 'identical') return { mode: 'exact' };
  if (name === 'rstripped' && !args.filter_new_line) return { mode: 'lines' };
  if (!/^floats(?:abs|rel)?$/.test(name)) return undefined;
  const error = Number(`1e${-Number(args.precision ?? 6)}`);
  const errorMode = ERROR_MODES[name] ?? args.error_mode;
  if (Number.isNaN(error)) return undefined;
  return {
    ...TOKENS_OF_EACH_LINE,
    ...(errorMode !== 'relative' && { absoluteTolerance: error }),
    ...(errorMode !== 'absolute' && { relativeTolerance: error }),
  };
}

/** What a checker in Python is told of one test. */
export function moduleArgs(
  { name, args }: StatedChecker,
  points: number,
  position: number,
): string[] | undefined {
  if (name === 'bridged') return undefined;
  return [JSON.stringify({ ...args, point_value: points, case_position: position })];
}

export async function checkerProgram(
  pkg: Package,
  file: Entry,
  { name, args }: StatedChecker,
): Promise<Checker> {
  if (name.endsWith('.py') || IN_PYTHON.includes(name)) {
    const files = await programFiles(pkg, IN_PYTHON.includes(name) ? [] : [pkg.require(name, file)]);
    const source = 'import _dmoj_checker\n_dmoj_checker.main()';
    return {
      language: 'python',
      source,
      fileName: '_run.py',
      files,
      args: [files[0]?.name ?? name],
      protocol: 'icpc',
    };
  }
  if (name !== 'bridged')
    return pkg.refuse(file, `the checker "${name}" is not supported with these arguments`);
  const { type = 'default', args_format_string: format } = args;
  const protocol = type === 'cms' ? type : 'testlib';
  if (!['default', 'testlib', 'cms'].includes(String(type)) || format !== undefined)
    pkg.refuse(file, 'a bridged checker must be of type default, testlib or cms, with the usual arguments');
  if ([args.flags].flat().some((flag) => String(flag).startsWith('-D')))
    pkg.refuse(file, "a checker's flags cannot define macros; put them in its source");
  const files = new Set<Entry>();
  for (const path of [args.files].flat())
    for (const each of await withHeaders(pkg, pkg.require(String(path), file))) files.add(each);
  return readChecker(pkg, [...files], protocol);
}
