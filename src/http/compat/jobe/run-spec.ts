/** Reads Jobe's `run_spec`, and turns it into a run. */
import { z } from 'zod';
import { findLanguage, limitsOfLanguage, type Offer } from '../../../languages/registry.js';
import { MAX_FILES, type ProgramFile } from '../../../run/files.js';
import type { Language } from '../../../run/language.js';
import type { LimitRange, Limits } from '../../../run/limits.js';
import { randomSeed } from '../../../run/seed.js';
import { clip } from '../../../run/source-text.js';
import type { RunRequest } from '../../../sandbox/protocol.js';
import { Problem } from '../../problem.js';
import { source, stdin } from '../../schemas/common.js';
import { admit } from '../../schemas/files.js';
import type { Settings } from '../../settings.js';
import { readArgs, readCompilerOptions, type Reading } from '../words.js';

const JOBE_NAMES: Partial<Record<string, string>> = { python: 'python3', javascript: 'nodejs' };

/** Jobe's, which question authors count on: a warning fails a C program. */
const DEFAULT_COMPILE_ARGS: Partial<Record<string, string[]>> = {
  c: ['-Wall', '-Werror', '-std=c99'],
  cpp: ['-Wall', '-Werror'],
};

const STRICT = '--use_strict';

/** These concern Python's bytecode, environment and buffers, none of which a result here depends on. */
const INERT_INTERPRETER_ARG = /^-[BEIsu]+$/;

/** Jobe's megabyte: a thousand times 1,024 bytes. */
const MEGABYTE = 1_024_000;

export const fileId = z.string().regex(/^[A-Za-z0-9]{1,128}$/, 'must be at most 128 letters and digits');

/** PHP sends numbers from a form as strings. */
const amount = z
  .preprocess(
    (value) => (typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value),
    z.number().min(0),
  )
  .nullish();
const words = z
  .array(z.union([z.string(), z.number()]))
  .max(1024)
  .nullish();

const parameters = z.object({
  cputime: amount.describe('Seconds.'),
  memorylimit: amount.describe('Megabytes. 0, or more than the service allows, means its most.'),
  streamsize: amount.describe('Megabytes of stdout.'),
  compileargs: words,
  linkargs: words,
  interpreterargs: words,
  runargs: words,
});

type Parameters = z.infer<typeof parameters>;

export const runSpec = z.object({
  language_id: z.string(),
  sourcecode: source,
  sourcefilename: z.string().nullish(),
  input: stdin.nullable(),
  file_list: z
    .array(z.tuple([fileId, z.string()], z.unknown()))
    .max(MAX_FILES)
    .describe("Each file's id, and its name in the program's folder.")
    .nullish(),
  // PHP writes an empty object as an empty list.
  parameters: z
    .preprocess((value) => (Array.isArray(value) && value.length === 0 ? {} : value), parameters)
    .nullish(),
});

export type RunSpec = z.infer<typeof runSpec>;

export function jobeName({ id }: Language): string {
  return JOBE_NAMES[id] ?? id;
}

export function languageOf({ language_id }: RunSpec, { offered }: Offer): Language {
  const language = findLanguage(language_id.toLowerCase() === 'nodejs' ? 'javascript' : language_id);
  if (language && offered.includes(language.id)) return language;
  const known = offered.map((id) => JOBE_NAMES[id] ?? id).join(', ');
  throw new Problem(400, `Language '${clip(language_id, 40)}' is not known; the known ones are ${known}`);
}

function limitsOf({ cputime, memorylimit, streamsize }: Parameters, range: LimitRange): Limits {
  const { defaultLimits, maxLimits } = range;
  const maxSeconds = maxLimits.timeMs / 1000;
  if (cputime && cputime > maxSeconds)
    throw new Problem(400, `cputime exceeds maximum allowed on this Jobe server (${maxSeconds} secs)`);
  const limit = (name: keyof Limits, stated: number | null | undefined, unit: number): number =>
    typeof stated === 'number'
      ? Math.min(Math.ceil(stated * unit) || Infinity, maxLimits[name])
      : defaultLimits[name];
  return {
    // Jobe's callers know only of time, so steps must not stop a program first.
    steps: maxLimits.steps,
    timeMs: limit('timeMs', cputime, 1000),
    memoryBytes: limit('memoryBytes', memorylimit, MEGABYTE),
    outputBytes: limit('outputBytes', streamsize, MEGABYTE),
    depth: defaultLimits.depth,
  };
}

function required<Value>(field: string, reading: Reading<Value>): Value {
  if ('objection' in reading) throw new Problem(400, `run_spec.parameters: ${field}: ${reading.objection}`);
  return reading.value;
}

function compilerOptionsOf(
  { id }: Language,
  { compileargs, linkargs }: Parameters,
  files: ProgramFile[],
): string[] {
  const line = [...(compileargs ?? DEFAULT_COMPILE_ARGS[id] ?? []), ...(linkargs ?? [])].join(' ');
  // Naming the language that it is in anyway is among Jobe's defaults, which authors copy.
  const ownLanguage = id === 'c' ? /(?<!\S)-x ?c(?!\S)/ : /(?<!\S)-x ?c\+\+(?!\S)/;
  return required('compileargs and linkargs', readCompilerOptions(line.replace(ownLanguage, ''), files));
}

/** Jobe runs JavaScript in strict mode, unless it is given other arguments. Lines keep their numbers. */
function sourceOf({ id }: Language, sourcecode: string, { interpreterargs }: Parameters): string {
  if (!(id in JOBE_NAMES)) return sourcecode;
  const given = interpreterargs?.map(String) ?? [STRICT];
  const refused = given.find((word) => word !== STRICT && !INERT_INTERPRETER_ARG.test(word));
  if (refused !== undefined)
    throw new Problem(400, `run_spec.parameters: interpreterargs: ${clip(refused, 40)} is not allowed`);
  const isStrict = id === 'javascript' && given.includes(STRICT);
  return isStrict ? `'use strict';${sourcecode.replace(/^#!/, '//')}` : sourcecode;
}

export function runOf(
  spec: RunSpec,
  language: Language,
  files: ProgramFile[],
  settings: Settings,
): RunRequest {
  const given = spec.parameters ?? {};
  const run = {
    language: language.id,
    source: sourceOf(language, spec.sourcecode, given),
    fileName: spec.sourcefilename || `prog${language.extensions[0] ?? ''}`,
    files,
    compilerOptions: language.isCompiled ? compilerOptionsOf(language, given, files) : undefined,
    args: required('runargs', readArgs(given.runargs?.join(' ') ?? '')),
    stdin: spec.input ?? '',
    seed: randomSeed(),
    limits: limitsOf(given, limitsOfLanguage(language.id, settings.limitPolicy)),
  };
  admit(run, settings);
  return run;
}
