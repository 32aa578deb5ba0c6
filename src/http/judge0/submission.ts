/** Reads a Judge0 submission, and turns it into a batch of one program and one test. */
import { z } from 'zod';
import { whyRefused } from '../../batches/callback-hosts.js';
import type { BatchRequest } from '../../batches/packing.js';
import type { Rubric } from '../../judge/model.js';
import { KIB, type Limits, MAX_SOURCE_BYTES, MAX_STDIN_BYTES } from '../../run/limits.js';
import { fromBase64, fromUtf8 } from '../encodings.js';
import type { Settings } from '../settings.js';
import { INERT, JUDGE0_LANGUAGES, kilobytes } from './catalog.js';

const BLANK = "can't be blank";
const MIN_MEMORY_KILOBYTES = 2048;

/** A zip with no entries is just its end record. */
const EMPTY_ZIP_BYTES = 22;

/** Clients send numbers and booleans as strings, and null or an empty string for what is unset. */
function lenient<Schema extends z.ZodType>(
  schema: Schema,
  parse: (text: string) => unknown,
): z.ZodType<z.output<Schema> | undefined> {
  return z.preprocess((value) => {
    if (value === null || value === '') return undefined;
    return typeof value === 'string' ? parse(value.trim()) : value;
  }, schema.optional());
}

function number(least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number | undefined> {
  const schema = z
    .number('is not a number')
    .min(least, `must be greater than or equal to ${least}`)
    .max(most, `must be less than or equal to ${most}`);
  return lenient(schema, (text) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text));
}

const BOOLEAN_WORDS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);
const flag = lenient(z.boolean('must be true or false'), (word) => BOOLEAN_WORDS.get(word) ?? word);

function refused(message: string, isUnused = (value: string): boolean => value.trim() === ''): z.ZodType {
  return z.string(message).refine(isUnused, message).nullish();
}

function text(isBase64: boolean, maxBytes: number): z.ZodType<string> {
  return z
    .string({ error: ({ input }) => ((input ?? null) === null ? BLANK : 'must be a string') })
    .transform((given, context) => {
      const bytes = isBase64 ? fromBase64(given) : undefined;
      const decoded = isBase64 ? bytes && fromUtf8(bytes) : given;
      if (decoded === undefined)
        context.addIssue(bytes ? 'is not UTF-8 text once decoded from base64' : 'is not valid base64');
      else if (Buffer.byteLength(decoded) > maxBytes)
        context.addIssue(`is too long (maximum is ${maxBytes} bytes)`);
      return decoded ?? z.NEVER;
    });
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type's definition
export function submissionSchema({ maxLimits, callbackHosts }: Settings, isBase64: boolean) {
  const maxSeconds = maxLimits.timeMs / 1000;
  return z.object(
    {
      source_code: text(isBase64, MAX_SOURCE_BYTES).refine((source) => source.trim() !== '', BLANK),
      language_id: number(0)
        .transform((id, context) => {
          if (id === undefined) context.addIssue(BLANK);
          else if (!JUDGE0_LANGUAGES.has(id)) context.addIssue(`language with id ${id} doesn't exist`);
          return id ?? z.NEVER;
        })
        .nonoptional(),
      stdin: text(isBase64, MAX_STDIN_BYTES).nullish(),
      expected_output: text(isBase64, maxLimits.outputBytes).nullish(),
      cpu_time_limit: number(0, maxSeconds),
      wall_time_limit: number(0, maxSeconds),
      memory_limit: number(MIN_MEMORY_KILOBYTES, kilobytes(maxLimits.memoryBytes)),
      max_file_size: number(0, kilobytes(maxLimits.outputBytes)),
      redirect_stderr_to_stdout: flag,
      callback_url: z
        .string('must be a string')
        .superRefine((url, context) => {
          const objection = url === '' ? undefined : whyRefused(url, callbackHosts);
          if (objection) context.addIssue(objection);
        })
        .nullish(),
      cpu_extra_time: number(0),
      stack_limit: number(0),
      max_processes_and_or_threads: number(1),
      number_of_runs: number(1),
      enable_per_process_and_thread_time_limit: flag,
      enable_per_process_and_thread_memory_limit: flag,
      enable_network: flag.refine((isOn) => !isOn, 'enabling network is not allowed'),
      compiler_options: refused('setting compiler options is not allowed'),
      command_line_arguments: refused('setting command line arguments is not allowed'),
      additional_files: refused('setting additional files is not allowed', (zip) =>
        [0, EMPTY_ZIP_BYTES].includes(fromBase64(zip)?.length ?? -1),
      ),
    },
    'must be a JSON object',
  );
}

export type Judge0Submission = z.output<ReturnType<typeof submissionSchema>>;

/** What is stored beside the batch, to be given back. Its shape is part of the store's format. */
export interface Attachment {
  languageId: number;
  hasStdin: boolean;
  expectedOutput: string | null;
  redirectsStderr: boolean;
  /** The limits and options as Judge0 names them, with defaults filled in. */
  options: Record<
    keyof typeof INERT | 'cpu_time_limit' | 'wall_time_limit' | 'memory_limit' | 'max_file_size',
    number | boolean
  >;
}

/** Judge0's 422: each field with its list of complaints. */
export function complaints({ issues }: z.ZodError): Record<string, string[]> {
  const byField: Record<string, string[]> = {};
  for (const { path, message } of issues) (byField[String(path[0] ?? 'submission')] ??= []).push(message);
  return byField;
}

function limitsOf(submission: Judge0Submission, { defaultLimits, maxLimits }: Settings): Limits {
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

export function batchOf(submission: Judge0Submission, settings: Settings): BatchRequest {
  const limits = limitsOf(submission, settings);
  // The whole output is kept, and compared by Judge0's own rule when the result is read.
  const rubric: Rubric = {
    tests: [{ name: 'run', stdin: submission.stdin ?? '', expected: '', points: 1, hidden: false }],
    compare: { mode: 'exact' },
    limits,
    stopOnFailure: false,
    totalTimeMs: settings.judgeTotalTimeMs,
    keptStdoutBytes: limits.outputBytes,
  };
  const attachment: Attachment = {
    languageId: submission.language_id,
    hasStdin: typeof submission.stdin === 'string',
    expectedOutput: submission.expected_output ?? null,
    redirectsStderr: submission.redirect_stderr_to_stdout ?? false,
    options: optionsOf(submission, limits),
  };
  const language = JUDGE0_LANGUAGES.get(submission.language_id)?.id ?? '';
  return {
    spec: { rubric, attachment },
    submissions: [{ id: 'submission', language, source: submission.source_code }],
    callbackUrl: submission.callback_url || undefined,
  };
}
