/** Piston's API, version 2, translated onto single runs. */
import satisfies from 'semver/functions/satisfies.js';
import { z } from 'zod';
import { findLanguage, limitsOfLanguage, offeredLanguages } from '../../languages/registry.js';
import { type LimitRange, type Limits, MAX_SOURCE_BYTES } from '../../run/limits.js';
import type { RunResult, Status } from '../../run/result.js';
import { clip } from '../../run/source-text.js';
import { fromBase64, fromHex, fromUtf8 } from '../encodings.js';
import { onBehalfOf } from '../plugins/lifecycle.js';
import { Problem } from '../problem.js';
import { arrayUpTo, stdin } from '../schemas/common.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';

const MAX_FILES = 100;

const file = z.object({
  name: z.string().nullish(),
  content: z.string(),
  encoding: z.enum(['utf8', 'base64', 'hex']).nullish(),
});
const limit = z.number().nullish();

const execution = z
  .object({
    language: z.string().min(1),
    version: z.string().min(1).max(256).describe('A SemVer selector, such as *.'),
    files: arrayUpTo(file, MAX_FILES),
    stdin: stdin.nullable(),
    args: z.unknown().describe('Ignored: the languages cannot read arguments.').optional(),
    run_timeout: limit.describe('Milliseconds.'),
    run_cpu_time: limit.describe('Milliseconds.'),
    run_memory_limit: limit.describe('Bytes; -1 for the most that the service allows.'),
  })
  .meta({
    examples: [
      { language: 'hades', version: '*', files: [{ content: "print('hello, ', input())" }], stdin: 'Ada' },
    ],
  });

type Execution = z.infer<typeof execution>;

const stage = z.object({
  stdout: z.string(),
  stderr: z.string(),
  output: z.string(),
  code: z.number().nullable(),
  signal: z.string().nullable(),
  message: z.string().nullable(),
  status: z.enum(['RE', 'SG', 'TO', 'OL']).nullable(),
  cpu_time: z.number(),
  wall_time: z.number(),
  memory: z.number(),
});

type Stage = z.infer<typeof stage>;

const ENDINGS: Record<Status, Pick<Stage, 'code' | 'signal' | 'status'>> = {
  ok: { code: 0, signal: null, status: null },
  syntax_error: { code: 1, signal: null, status: 'RE' },
  runtime_error: { code: 1, signal: null, status: 'RE' },
  step_limit: { code: null, signal: 'SIGKILL', status: 'TO' },
  time_limit: { code: null, signal: 'SIGKILL', status: 'TO' },
  output_limit: { code: null, signal: 'SIGKILL', status: 'OL' },
  memory_limit: { code: null, signal: 'SIGKILL', status: 'SG' },
  depth_limit: { code: null, signal: 'SIGSEGV', status: 'SG' },
};

function stageOf({ status, stdout, stderr, error, usage }: RunResult): Stage {
  const ms = Math.round(usage.timeMs);
  const measures = { cpu_time: ms, wall_time: ms, memory: usage.memoryBytes };
  return {
    stdout,
    stderr,
    output: stdout + stderr,
    ...ENDINGS[status],
    message: error?.message ?? null,
    ...measures,
  };
}

/** As in Piston, the program is the first file that is plain text. Failing that, it is the first file, decoded. */
function sourceOf({ files }: Execution): string {
  const index = Math.max(
    files.findIndex(({ encoding }) => (encoding ?? 'utf8') === 'utf8'),
    0,
  );
  const { content = '', encoding } = files[index] ?? {};
  let source: string | undefined = content;
  if (encoding === 'base64' || encoding === 'hex') {
    const bytes = encoding === 'hex' ? fromHex(content) : fromBase64(content);
    source = bytes && fromUtf8(bytes);
  }
  if (source === undefined)
    throw new Problem(400, `files[${index}].content: must be UTF-8 text in ${encoding ?? ''}`);
  if (Buffer.byteLength(source) <= MAX_SOURCE_BYTES) return source;
  throw new Problem(413, `files[${index}].content: must be at most ${MAX_SOURCE_BYTES} bytes of UTF-8`);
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

export function pistonRoutes(app: App, { sandbox, settings }: Services): void {
  const config = { dialect: 'piston' as const };
  const tags = ['Piston'];

  app.get('/api/v2/runtimes', {
    config,
    schema: {
      tags,
      operationId: 'pistonRuntimes',
      summary: 'List the languages',
      response: {
        200: z.array(z.object({ language: z.string(), version: z.string(), aliases: z.array(z.string()) })),
      },
    },
    handler: () =>
      offeredLanguages(settings.offer).map(({ id, version, aliases }) => ({
        language: id,
        version,
        aliases,
      })),
  });

  app.post('/api/v2/execute', {
    config,
    schema: {
      tags,
      operationId: 'pistonExecute',
      summary: 'Run a program',
      body: execution,
      response: {
        200: z.object({ language: z.string(), version: z.string(), run: stage }),
      },
    },
    async handler(request) {
      const { body } = request;
      const { id: language = '', version = '' } = findLanguage(body.language) ?? {};
      if (!settings.offer.offered.includes(language) || !satisfies(version, body.version)) {
        throw new Problem(400, `${clip(body.language, 40)}-${body.version} runtime is unknown`);
      }
      const run = {
        language,
        source: sourceOf(body),
        stdin: body.stdin ?? '',
        limits: limitsOf(body, limitsOfLanguage(language, settings.limitPolicy)),
      };
      return {
        language,
        version,
        run: stageOf(await sandbox.run(run, onBehalfOf(request))),
      };
    },
  });
}
