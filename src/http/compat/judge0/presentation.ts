/** Shows a stored batch of one as Judge0 shows a submission. */
import type { Batches } from '../../../batches/batches.js';
import type { CallbackMessage } from '../../../batches/callbacks.js';
import type { SingleRun } from '../../../batches/single-run.js';
import type { Batch } from '../../../batches/store.js';
import { withoutTrailing } from '../../../judge/compare.js';
import type { Verdict } from '../../../judge/model.js';
import type { Language } from '../../../run/language.js';
import { KIB } from '../../../run/limits.js';
import { clip } from '../../../run/source-text.js';
import { Problem } from '../../problem.js';
import { faultSignal, type SignalName, SIGNALS, warningsText } from '../endings.js';
import { INERT, STATUSES } from './catalog.js';
import { JUDGE0_LANGUAGES, judge0Name, sourceFileOf } from './languages.js';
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

const [IN_QUEUE, PROCESSING, ACCEPTED, WRONG_ANSWER, COMPILATION_ERROR, INTERNAL_ERROR] = [1, 2, 3, 4, 6, 13];

const SIGNAL_STATUSES: Record<SignalName, number> = {
  SIGSEGV: 7,
  SIGXFSZ: 8,
  SIGFPE: 9,
  SIGABRT: 10,
  SIGKILL: 12,
};

/** The signal that would have enforced each limit. */
const LIMIT_SIGNALS: Partial<Record<Verdict, SignalName>> = {
  depth_limit: 'SIGSEGV',
  output_limit: 'SIGXFSZ',
  memory_limit: 'SIGKILL',
};

const UNSIGNALLED_STATUSES: Partial<Record<Verdict, number>> = {
  step_limit: 5,
  time_limit: 5,
  syntax_error: 11,
  runtime_error: 11,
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
  { verdict, reason, tests: [test], exitCode, warnings }: SingleRun,
  { expectedOutput, redirectsStderr }: Attachment,
  language: Language,
): Outcome {
  if (!test?.usage || reason !== undefined) return { status_id: INTERNAL_ERROR, message: reason };
  const { stdout = '', stderr = '', error = null, usage } = test;
  // Judge0 only runs Python and JavaScript, so its clients look for their syntax errors on stderr.
  if (verdict === 'syntax_error' && (language.isCompiled || !language.hasFiles))
    return { status_id: COMPILATION_ERROR, compile_output: stderr };

  const ending = { error, exitCode: exitCode ?? Number(error !== null) };
  const signal = LIMIT_SIGNALS[verdict] ?? faultSignal(ending);
  const output = redirectsStderr ? stdout + stderr : stdout;
  const isRight = expectedOutput === null || stripped(expectedOutput) === stripped(output);
  const failure = signal ? SIGNAL_STATUSES[signal] : UNSIGNALLED_STATUSES[verdict];
  const time = (usage.timeMs / 1000).toFixed(3);
  return {
    status_id: failure ?? (isRight ? ACCEPTED : WRONG_ANSWER),
    stdout: output || null,
    stderr: redirectsStderr ? null : stderr || null,
    compile_output: (language.isCompiled && warningsText(warnings, sourceFileOf(language))) || null,
    message: error?.message,
    exit_code: ending.exitCode,
    exit_signal: signal && SIGNALS[signal],
    time,
    wall_time: time,
    memory: Math.ceil(usage.memoryBytes / KIB),
  };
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
  const language = JUDGE0_LANGUAGES.get(attachment.languageId);
  if (!language) throw new Error(`A stored submission has the language id ${attachment.languageId}`);
  const { value: result } =
    batch.finishedAt === undefined ? { value: undefined } : await batches.results(batch, 0, 1).next();
  const waiting = { status_id: batch.startedAt === undefined ? IN_QUEUE : PROCESSING };
  const outcome =
    result === undefined ? waiting : outcomeOf(JSON.parse(result) as SingleRun, attachment, language);

  const values: Partial<Record<Field, unknown>> = {
    ...attachment.options,
    ...attachment.extras,
    ...outcome,
    token: batch.id,
    status: STATUSES[outcome.status_id - 1],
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
