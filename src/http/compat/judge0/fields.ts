/** The fields of a Judge0 submission, as its clients send them. */
import { z } from 'zod';
import { whyRefused } from '../../../batches/callback-hosts.js';
import { MAX_SOURCE_BYTES, MAX_STDIN_BYTES } from '../../../run/limits.js';
import { fromBase64, fromUtf8 } from '../../encodings.js';
import type { Settings } from '../../settings.js';
import { kilobytes } from './catalog.js';
import { whyUnknown } from './languages.js';

const BLANK = "can't be blank";
const MIN_MEMORY_KILOBYTES = 2048;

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

/** `isLatin1` if it came as base64 that is not UTF-8, which is what a browser's `btoa` makes of `é`. */
export interface Text {
  text: string;
  isLatin1?: boolean;
}

function decoded(base64: string): Text | undefined {
  const bytes = fromBase64(base64);
  if (!bytes) return undefined;
  const text = fromUtf8(bytes);
  return text === undefined ? { text: bytes.toString('latin1'), isLatin1: true } : { text };
}

/** A number is taken as it was written: see `keepingDigits`. */
function text(isBase64: boolean, maxBytes: number): z.ZodType<Text> {
  const error = ({ input }: { input: unknown }): string =>
    (input ?? null) === null ? BLANK : 'must be a string';
  return z
    .preprocess((given) => {
      const digits = (given as { digits?: unknown } | null | undefined)?.digits;
      return typeof digits === 'string' && isBase64
        ? Buffer.from(digits).toString('base64')
        : (digits ?? given);
    }, z.string({ error }))
    .nonoptional(BLANK)
    .transform((given, context) => {
      const read = isBase64 ? decoded(given) : { text: given };
      if (!read) context.addIssue('is not valid base64');
      else if (Buffer.byteLength(read.text) > maxBytes)
        context.addIssue(`is too long (maximum is ${maxBytes} bytes)`);
      return read ?? z.NEVER;
    });
}

const plainText = z.string('must be a string').nullish();

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type's definition
export function submissionSchema({ maxLimits, callbackHosts, offer }: Settings, isBase64: boolean) {
  const maxSeconds = maxLimits.timeMs / 1000;
  return z.object(
    {
      source_code: text(isBase64, MAX_SOURCE_BYTES).refine((source) => source.text.trim() !== '', BLANK),
      language_id: number(0)
        .transform((id, context) => {
          const objection = id === undefined ? BLANK : whyUnknown(id, offer);
          if (objection) context.addIssue(objection);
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
      compiler_options: plainText,
      command_line_arguments: plainText,
      additional_files: plainText.describe('A zip archive, in base64.'),
    },
    'must be a JSON object',
  );
}

export type Judge0Submission = z.output<ReturnType<typeof submissionSchema>>;

/** Judge0's 422: each field with what is wrong with it. */
export class Complaints {
  readonly byField: Record<string, string[]> = {};

  constructor(error?: z.ZodError) {
    for (const { path, message } of error?.issues ?? []) this.add(String(path[0] ?? 'submission'), message);
  }

  get isEmpty(): boolean {
    return Object.keys(this.byField).length === 0;
  }

  add(field: string, complaint: string): void {
    (this.byField[field] ??= []).push(complaint);
  }
}
