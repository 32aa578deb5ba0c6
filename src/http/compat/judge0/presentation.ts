/** Shows a stored batch of one as Judge0 shows a submission. */
import type { Batches } from '../../../batches/batches.js';
import type { CallbackMessage } from '../../../batches/callbacks.js';
import type { SingleRun } from '../../../batches/single-run.js';
import type { Batch } from '../../../batches/store.js';
import { clip } from '../../../run/source-text.js';
import { Problem } from '../../problem.js';
import { INERT, Status, statusOf } from './catalog.js';
import { judge0Name, languageOfId } from './languages.js';
import { outcomeOf } from './outcome.js';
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

  'source_code',
  'language_id',
  'language',
  'stdin',
  'expected_output',
  'status_id',
  'exit_code',
  'exit_signal',

  'wall_time',
  'created_at',
  'finished_at',
  'cpu_time_limit',
  'wall_time_limit',
  'memory_limit',
  'max_file_size',
  'compiler_options',
  'command_line_arguments',
  'additional_files',
  'enable_network',
  'redirect_stderr_to_stdout',
  'callback_url',
  ...(Object.keys(INERT) as (keyof typeof INERT)[]),
] as const;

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

export interface View {
  fields: readonly Field[];
  isBase64: boolean;
}

export function fieldsOf(list = ''): readonly Field[] {
  const names = list.split(',').flatMap((name) => name.trim() || []);
  const invalid = names.filter((name) => name !== '*' && !(ALL_FIELDS as readonly string[]).includes(name));
  if (invalid.length > 0) throw new Problem(400, `invalid fields: [${clip(invalid.join(', '), 200)}]`);
  if (names.includes('*')) return ALL_FIELDS;
  return names.length > 0 ? (names as Field[]) : DEFAULT_FIELDS;
}

function shown(field: Field, value: unknown, isBase64: boolean, { isLatin1 }: Attachment): unknown {
  if (typeof value === 'string' && isBase64 && ENCODED.has(field))
    return Buffer.from(value, isLatin1 && !/[\u0100-\uffff]/.test(value) ? 'latin1' : 'utf8').toString(
      'base64',
    );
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
  const language = languageOfId(attachment.languageId);
  const { value: result } =
    batch.finishedAt === undefined ? { value: undefined } : await batches.results(batch, 0, 1).next();
  const waiting = { status_id: batch.startedAt === undefined ? Status.inQueue : Status.processing };
  const outcome =
    result === undefined ? waiting : outcomeOf(JSON.parse(result) as SingleRun, attachment, language);

  const values: Partial<Record<Field, unknown>> = {
    ...attachment.options,
    ...attachment.extras,
    ...outcome,
    token: batch.id,
    status: statusOf(outcome.status_id),
    source_code: fields.includes('source_code') ? (await batches.submission(batch, 0))?.source : undefined,
    language_id: attachment.languageId,
    language: { id: attachment.languageId, name: judge0Name(language) },
    stdin: attachment.hasStdin ? spec.rubric.tests[0]?.stdin : undefined,
    expected_output: attachment.expectedOutput,
    created_at: new Date(batch.createdAt).toISOString(),
    finished_at: batch.finishedAt && new Date(batch.finishedAt).toISOString(),
    redirect_stderr_to_stdout: attachment.redirectsStderr,
    callback_url: batch.callback?.url,
    enable_network: false,
  };
  return Object.fromEntries(
    fields.map((field) => [field, shown(field, values[field], isBase64, attachment)]),
  );
}

export async function judge0Callback(batches: Batches, batch: Batch): Promise<CallbackMessage> {
  return {
    method: 'PUT',
    body: (await present(batches, batch, { fields: DEFAULT_FIELDS, isBase64: true })) ?? {},
  };
}
