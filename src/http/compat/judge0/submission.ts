/** Turns a Judge0 submission into a batch of one program and one test. */
import type { BatchRequest } from '../../../batches/packing.js';
import type { Rubric, Submission } from '../../../judge/model.js';
import { limitsOfLanguage } from '../../../languages/registry.js';
import type { Language } from '../../../run/language.js';
import { KIB, type LimitRange, type Limits } from '../../../run/limits.js';
import { randomSeed } from '../../../run/seed.js';
import { fromBase64 } from '../../encodings.js';
import type { Settings } from '../../settings.js';
import { readArgs, readCompilerOptions, type Reading } from '../words.js';
import type { Unpacker } from './additional-files.js';
import { INERT, kilobytes } from './catalog.js';
import { Complaints, type Judge0Submission } from './fields.js';
import { languageOfId, sourceFileOf } from './languages.js';

/** A zip with no entries is just its end record. */
const EMPTY_ZIP_BYTES = 22;

const EXTRAS = ['additional_files', 'compiler_options', 'command_line_arguments'] as const;
type Extra = (typeof EXTRAS)[number];

/** What is stored beside the batch, to be given back. Its shape is part of the store's format. */
export interface Attachment {
  languageId: number;
  hasStdin: boolean;
  expectedOutput: string | null;
  redirectsStderr: boolean;
  /** Its base64 was of Latin-1, so that is what its caller can read. */
  isLatin1?: boolean | undefined;
  /** Those that were used, as they came. */
  extras?: Partial<Record<Extra, string>>;
  /** The limits and options as Judge0 names them, with defaults filled in. */
  options: Record<
    keyof typeof INERT | 'cpu_time_limit' | 'wall_time_limit' | 'memory_limit' | 'max_file_size',
    number | boolean
  >;
}

function limitsOf(submission: Judge0Submission, { defaultLimits, maxLimits }: LimitRange): Limits {
  const { cpu_time_limit, wall_time_limit, memory_limit, max_file_size } = submission;
  // A limit of zero means none.
  const times = [cpu_time_limit, wall_time_limit].flatMap((seconds) =>
    seconds === undefined ? [] : Math.ceil(seconds * 1000) || maxLimits.timeMs,
  );
  return {
    // Judge0's callers know only of time, so steps must not stop a program first.
    steps: maxLimits.steps,
    timeMs: times.length > 0 ? Math.min(...times) : defaultLimits.timeMs,
    memoryBytes: memory_limit ? Math.ceil(memory_limit * KIB) : defaultLimits.memoryBytes,
    outputBytes: max_file_size ? Math.ceil(max_file_size * KIB) : defaultLimits.outputBytes,
    depth: defaultLimits.depth,
  };
}

function optionsOf(submission: Judge0Submission, limits: Limits): Attachment['options'] {
  const defaults: Attachment['options'] = {
    ...INERT,
    cpu_time_limit: limits.timeMs / 1000,
    wall_time_limit: limits.timeMs / 1000,
    memory_limit: kilobytes(limits.memoryBytes),
    max_file_size: kilobytes(limits.outputBytes),
  };
  const names = Object.keys(defaults) as (keyof typeof defaults)[];
  return Object.fromEntries(
    names.map((name) => [name, submission[name] ?? defaults[name]]),
  ) as typeof defaults;
}

function extrasOf(submission: Judge0Submission): Partial<Record<Extra, string>> {
  const isUnused = (field: Extra, value: string): boolean =>
    value.trim() === '' || (field === 'additional_files' && fromBase64(value)?.length === EMPTY_ZIP_BYTES);
  return Object.fromEntries(
    EXTRAS.flatMap((field) => {
      const value = submission[field] ?? '';
      return isUnused(field, value) ? [] : [[field, value]];
    }),
  );
}

type Setup = Pick<Submission, 'fileName' | 'files' | 'compilerOptions'> & Pick<Rubric, 'args'>;

/** Judge0's IDE sends its options for C++ with any language, so one that is not compiled takes them too. */
async function setupOf(
  extras: Partial<Record<Extra, string>>,
  language: Language,
  unpacker: Unpacker,
): Promise<Setup | Complaints> {
  const complaints = new Complaints();
  if (!language.hasFiles) {
    for (const field of Object.keys(extras))
      complaints.add(field, `setting ${field.replaceAll('_', ' ')} is not allowed`);
    return complaints.isEmpty ? {} : complaints;
  }
  const listOf = <Item>(field: Extra, reading: Reading<Item[]>): Item[] => {
    if ('value' in reading) return reading.value;
    complaints.add(field, reading.objection);
    return [];
  };
  const { additional_files = '', compiler_options = '', command_line_arguments = '' } = extras;
  const fileName = sourceFileOf(language);
  const files = listOf('additional_files', await unpacker.read(additional_files, fileName));
  const compilerOptions = listOf('compiler_options', readCompilerOptions(compiler_options, files));
  const args = listOf('command_line_arguments', readArgs(command_line_arguments));
  return complaints.isEmpty ? { fileName, files, compilerOptions, args } : complaints;
}

export async function batchOf(
  submission: Judge0Submission,
  settings: Settings,
  unpacker: Unpacker,
): Promise<BatchRequest | Complaints> {
  const { language_id, source_code, stdin, expected_output } = submission;
  const language = languageOfId(language_id);
  const extras = extrasOf(submission);
  const setup = await setupOf(extras, language, unpacker);
  if (setup instanceof Complaints) return setup;

  const { args, ...code } = setup;
  const limits = limitsOf(submission, limitsOfLanguage(language.id, settings.limitPolicy));
  // The whole output is kept, and compared by Judge0's own rule when the result is read.
  const rubric: Rubric = {
    tests: [{ name: 'run', stdin: stdin?.text ?? '', expected: '', points: 1, hidden: false }],
    compare: { mode: 'exact' },
    limits,
    args,
    seed: randomSeed(),
    stopOnFailure: false,
    totalTimeMs: settings.judgeTotalTimeMs,
    keptStdoutBytes: limits.outputBytes,
  };
  const attachment: Attachment = {
    languageId: language_id,
    hasStdin: Boolean(stdin),
    expectedOutput: expected_output?.text ?? null,
    redirectsStderr: submission.redirect_stderr_to_stdout ?? false,
    isLatin1: source_code.isLatin1 ?? stdin?.isLatin1 ?? expected_output?.isLatin1,
    extras,
    options: optionsOf(submission, limits),
  };
  return {
    spec: { rubric, attachment },
    submissions: [{ id: 'submission', language: language.id, source: source_code.text, ...code }],
    callbackUrl: submission.callback_url || undefined,
  };
}
