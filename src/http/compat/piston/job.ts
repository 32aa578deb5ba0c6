/** Reads what Piston calls a job, and turns it into a run. */
import satisfies from 'semver/functions/satisfies.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { z } from 'zod';
import { findLanguage, limitsOfLanguage, type Offer } from '../../../languages/registry.js';
import type { ProgramFile } from '../../../run/files.js';
import type { Language } from '../../../run/language.js';
import { type LimitRange, type Limits, MAX_SOURCE_BYTES } from '../../../run/limits.js';
import { randomSeed } from '../../../run/seed.js';
import { clip } from '../../../run/source-text.js';
import type { RunRequest } from '../../../sandbox/protocol.js';
import { fromBase64, fromHex, fromUtf8 } from '../../encodings.js';
import { Problem } from '../../problem.js';
import { arrayUpTo, stdin } from '../../schemas/common.js';
import { admit } from '../../schemas/files.js';
import type { Settings } from '../../settings.js';
import { checkedArgs } from '../words.js';

const MAX_FILES = 100;

const file = z.object({
  name: z.string().nullish(),
  content: z.string(),
  encoding: z.enum(['utf8', 'base64', 'hex']).nullish(),
});
const limit = z.number().nullish();

export const execution = z
  .object({
    language: z.string().min(1),
    version: z.string().min(1).max(256).describe('A SemVer selector, such as *.'),
    files: arrayUpTo(file, MAX_FILES),
    stdin: stdin.nullable(),
    args: z.unknown().describe('A list of strings. Ignored by a language that has no arguments.').optional(),
    run_timeout: limit.describe('Milliseconds.'),
    run_cpu_time: limit.describe('Milliseconds.'),
    run_memory_limit: limit.describe('Bytes; -1 for the most that the service allows.'),
  })
  .meta({
    examples: [
      { language: 'hades', version: '*', files: [{ content: "print('hello, ', input())" }], stdin: 'Ada' },
    ],
  });

export type Execution = z.infer<typeof execution>;

/**
 * What Piston calls a language, and the versions that mean it. Its clients pin the version of a compiler or of
 * Node, which says nothing of ours.
 */
const RUNTIMES: Partial<Record<string, { name?: string; aliases: string[]; generation: string }>> = {
  python: { aliases: ['py3', 'python3.10', 'python3.11', 'python3.12'], generation: '3.x' },
  javascript: { aliases: ['node-javascript', 'node-js'], generation: '*' },
  c: { aliases: ['gcc'], generation: '*' },
  cpp: { name: 'c++', aliases: ['g++'], generation: '*' },
};

export function runtimeOf({ id, version, aliases }: Language): {
  language: string;
  version: string;
  aliases: string[];
} {
  const { name = id, aliases: more = [] } = RUNTIMES[id] ?? {};
  return { language: name, version, aliases: [id, ...aliases, ...more].filter((each) => each !== name) };
}

function answersTo({ id, version }: Language, selector: string): boolean {
  const generation = RUNTIMES[id]?.generation;
  if (generation === undefined) return satisfies(version, selector);
  return validRange(selector) !== null && intersects(selector, generation, { includePrerelease: true });
}

export function languageOf({ language: name, version }: Execution, { offered }: Offer): Language {
  const language = findLanguage(
    offered.find((id) => RUNTIMES[id]?.aliases.includes(name.toLowerCase())) ?? name,
  );
  if (language && offered.includes(language.id) && answersTo(language, version)) return language;
  throw new Problem(400, `${clip(name, 40)}-${version} runtime is unknown`);
}

type File = Execution['files'][number];

function isPlain({ encoding }: File): boolean {
  return (encoding ?? 'utf8') === 'utf8';
}

function bytesOf({ content, encoding }: File): Buffer | undefined {
  return encoding === 'hex' ? fromHex(content) : fromBase64(content);
}

function sourceOf(main: File, index: number): string {
  const bytes = isPlain(main) ? undefined : bytesOf(main);
  const source = isPlain(main) ? main.content : bytes && fromUtf8(bytes);
  if (source === undefined)
    throw new Problem(400, `files[${index}].content: must be UTF-8 text in ${main.encoding ?? ''}`);
  if (Buffer.byteLength(source) <= MAX_SOURCE_BYTES) return source;
  throw new Problem(413, `files[${index}].content: must be at most ${MAX_SOURCE_BYTES} bytes of UTF-8`);
}

function nameOf({ name }: File): string | undefined {
  return name?.replace(/^\.\//, '') || undefined;
}

/** As in Piston, text that has no name is one more source of a compiled program. */
function companionOf(other: File, index: number, { isCompiled, extensions }: Language): ProgramFile {
  const extension = isCompiled && isPlain(other) ? (extensions[0] ?? '') : '';
  const name = nameOf(other) ?? `file${index}.code${extension}`;
  if (isPlain(other)) return { name, content: other.content };
  const bytes = bytesOf(other);
  if (!bytes) throw new Problem(400, `files[${index}].content: is not ${other.encoding ?? ''}`);
  return { name, content: bytes.toString('base64'), encoding: 'base64' };
}

function argsOf({ args }: Execution): string[] {
  const { data } = z.array(z.union([z.string(), z.number()])).safeParse(args ?? []);
  const reading = data ? checkedArgs(data.map(String)) : { objection: 'must be a list of strings' };
  if ('objection' in reading) throw new Problem(400, `args: ${reading.objection}`);
  return reading.value;
}

function limitsOf(body: Execution, { defaultLimits, maxLimits }: LimitRange): Limits {
  const stated = (field: 'run_timeout' | 'run_cpu_time' | 'run_memory_limit', most: number): number[] => {
    const value = body[field];
    if (!value) return [];
    if (value === -1) return [most];
    if (value < 0) throw new Problem(400, `${field} must be non-negative`);
    if (value > most) throw new Problem(400, `${field} cannot exceed the configured limit of ${most}`);
    return [Math.ceil(value)];
  };
  const times = [...stated('run_timeout', maxLimits.timeMs), ...stated('run_cpu_time', maxLimits.timeMs)];
  const [memoryBytes = defaultLimits.memoryBytes] = stated('run_memory_limit', maxLimits.memoryBytes);
  // Piston's callers know only of time, so steps must not stop a program first.
  return {
    ...defaultLimits,
    steps: maxLimits.steps,
    memoryBytes,
    timeMs: times.length > 0 ? Math.min(...times) : defaultLimits.timeMs,
  };
}

/** As in Piston, the program is the first file that is plain text. Failing that, it is the first file, decoded. */
export function runOf(body: Execution, language: Language, settings: Settings): RunRequest {
  const mainIndex = Math.max(body.files.findIndex(isPlain), 0);
  const main = body.files[mainIndex] ?? { content: '' };
  const run = {
    language: language.id,
    source: sourceOf(main, mainIndex),
    stdin: body.stdin ?? '',
    seed: randomSeed(),
    limits: limitsOf(body, limitsOfLanguage(language.id, settings.limitPolicy)),
  };
  if (!language.hasFiles) return run;
  const files = body.files.flatMap((each, index) =>
    index === mainIndex ? [] : companionOf(each, index, language),
  );
  const whole = { ...run, fileName: nameOf(main), files, args: argsOf(body) };
  admit(whole, settings);
  return whole;
}
