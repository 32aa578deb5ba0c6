/** Shows a stored batch of one as Judge0 shows a submission. */
import type { Batches } from '../../batches/batches.js';
import type { CallbackMessage } from '../../batches/callbacks.js';
import type { Batch } from '../../batches/store.js';
import { withoutTrailing } from '../../judge/compare.js';
import type { Judgement, Verdict } from '../../judge/model.js';
import { KIB } from '../../run/limits.js';
import { clip } from '../../run/source-text.js';
import { Problem } from '../problem.js';
import { INERT, JUDGE0_LANGUAGES, STATUSES } from './catalog.js';
import type { Attachment } from './submission.js';

const DEFAULT_FIELDS = [
  'stdout',
  'time',
  'memory',
  'stderr',
  'token',
  'compile_output',
  'message',
  'status',
] as const;

const ALL_FIELDS = [
  ...DEFAULT_FIELDS,
  ...([
    'source_code',
    'language_id',
    'language',
    'stdin',
    'expected_output',
    'status_id',
    'exit_code',
    'exit_signal',
  ] as const),
  ...([
    'wall_time',
    'created_at',
    'finished_at',
    'cpu_time_limit',
    'wall_time_limit',
    'memory_limit',
    'max_file_size',
  ] as const),
  ...(['compiler_options', 'command_line_arguments', 'additional_files', 'enable_network'] as const),
  ...(['redirect_stderr_to_stdout', 'callback_url'] as const),
  ...(Object.keys(INERT) as (keyof typeof INERT)[]),
];

type Field = (typeof ALL_FIELDS)[number];

const ENCODED = new Set<Field>([
  'source_code',
  'stdin',
  'expected_output',
  'stdout',
  'stderr',
  'compile_output',
  'message',
]);

/** Judge0 gives its decimals as strings. */
const DECIMALS = new Set<Field>(['cpu_time_limit', 'wall_time_limit', 'cpu_extra_time']);

const [IN_QUEUE, PROCESSING, ACCEPTED, WRONG_ANSWER, INTERNAL_ERROR] = [1, 2, 3, 4, 13];

/** The nearest status, and the signal that would have caused it. */
const FAILURES: Partial<Record<Verdict, { status: number; signal?: number }>> = {
  step_limit: { status: 5 },
  time_limit: { status: 5 },
  syntax_error: { status: 6 },
  depth_limit: { status: 7, signal: 11 },
  output_limit: { status: 8, signal: 25 },
  runtime_error: { status: 11 },
  memory_limit: { status: 12, signal: 9 },
};

export interface View {
  fields: readonly Field[];
  isBase64: boolean;
}

export function fieldsOf(list = ''): readonly Field[] {
  const names = list.split(',').flatMap((name) => name.trim() || []);
  const invalid = names.filter((name) => name !== '*' && !(ALL_FIELDS as string[]).includes(name));
  if (invalid.length > 0) throw new Problem(400, `invalid fields: [${clip(invalid.join(', '), 200)}]`);
  if (names.includes('*')) return ALL_FIELDS;
  return names.length > 0 ? (names as Field[]) : DEFAULT_FIELDS;
}

/** Judge0 ignores white space at the end of each line and of the whole. */
function stripped(text: string): string {
  const strip = (part: string): string => withoutTrailing(part, '\0\t\n\v\f\r ');
  return strip(text.toWellFormed()).split('\n').map(strip).join('\n');
}

type Outcome = Partial<Record<Field, unknown>> & { status_id: number };

function outcomeOf(
  { verdict, reason, tests: [test] }: Judgement,
  { expectedOutput, redirectsStderr }: Attachment,
): Outcome {
  if (!test?.usage || reason !== undefined) return { status_id: INTERNAL_ERROR, message: reason };
  const { stdout = '', stderr = '', error, usage } = test;
  const failure = FAILURES[verdict];
  if (failure && verdict === 'syntax_error') return { status_id: failure.status, compile_output: stderr };

  const isRight = expectedOutput === null || stripped(expectedOutput) === stripped(stdout);
  const time = (usage.timeMs / 1000).toFixed(3);
  return {
    status_id: failure?.status ?? (isRight ? ACCEPTED : WRONG_ANSWER),
    stdout: (redirectsStderr ? stdout + stderr : stdout) || null,
    stderr: redirectsStderr ? null : stderr || null,
    message: error?.message,
    exit_code: failure ? 1 : 0,
    exit_signal: failure?.signal,
    time,
    wall_time: time,
    memory: Math.ceil(usage.memoryBytes / KIB),
  };
}

function shown(field: Field, value: unknown, isBase64: boolean): unknown {
  if (typeof value === 'string' && isBase64 && ENCODED.has(field))
    return Buffer.from(value).toString('base64');
  if (typeof value === 'number' && DECIMALS.has(field))
    return Number.isInteger(value) ? value.toFixed(1) : String(value);
  return value ?? null;
}

/** Undefined if the batch has been deleted meanwhile. */
export async function present(
  batches: Batches,
  batch: Batch,
  { fields, isBase64 }: View,
): Promise<Record<string, unknown> | undefined> {
  const spec = await batches.spec(batch);
  if (!spec) return undefined;
  const attachment = spec.attachment as Attachment;
  const { value: result } =
    batch.finishedAt === undefined ? { value: undefined } : await batches.results(batch, 0, 1).next();
  const waiting = { status_id: batch.startedAt === undefined ? IN_QUEUE : PROCESSING };
  const outcome = result === undefined ? waiting : outcomeOf(JSON.parse(result) as Judgement, attachment);

  const values: Partial<Record<Field, unknown>> = {
    ...attachment.options,
    ...outcome,
    token: batch.id,
    status: STATUSES[outcome.status_id - 1],
    source_code: fields.includes('source_code') ? (await batches.submission(batch, 0))?.source : undefined,
    language_id: attachment.languageId,
    language: { id: attachment.languageId, name: JUDGE0_LANGUAGES.get(attachment.languageId)?.name },
    stdin: attachment.hasStdin ? spec.rubric.tests[0]?.stdin : undefined,
    expected_output: attachment.expectedOutput,
    created_at: new Date(batch.createdAt).toISOString(),
    finished_at: batch.finishedAt && new Date(batch.finishedAt).toISOString(),
    redirect_stderr_to_stdout: attachment.redirectsStderr,
    callback_url: batch.callback?.url,
    enable_network: false,
  };
  return Object.fromEntries(fields.map((field) => [field, shown(field, values[field], isBase64)]));
}

export async function judge0Callback(batches: Batches, batch: Batch): Promise<CallbackMessage> {
  return {
    method: 'PUT',
    body: (await present(batches, batch, { fields: DEFAULT_FIELDS, isBase64: true })) ?? {},
  };
}
