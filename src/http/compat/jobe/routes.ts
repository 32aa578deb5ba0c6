/** Jobe's API, which Moodle's CodeRunner calls, translated onto single runs. */
import type { FastifySchema } from 'fastify';
import { z } from 'zod';
import { exitedByItself } from '../../../judge/exits.js';
import { offeredLanguages } from '../../../languages/registry.js';
import { MAX_FILES_BYTES, type ProgramFile } from '../../../run/files.js';
import type { Language } from '../../../run/language.js';
import type { RunResult } from '../../../run/result.js';
import { Overloaded } from '../../../sandbox/errors.js';
import { fromBase64 } from '../../encodings.js';
import { onBehalfOf } from '../../plugins/lifecycle.js';
import { Problem } from '../../problem.js';
import { refusals } from '../../schemas/refusals.js';
import type { Services } from '../../services.js';
import type { App } from '../../types.js';
import { FileCache } from './file-cache.js';
import { fileId, jobeName, languageOf, runOf, type RunSpec, runSpec } from './run-spec.js';

const PREFIX = '/jobe/index.php/restapi';

const Outcome = { compileError: 11, runtimeError: 12, timeLimit: 13, ok: 15, memoryLimit: 17, overload: 21 };

const jobeResult = z.object({
  run_id: z.null(),
  outcome: z
    .number()
    .describe('11 compile error, 12 runtime error, 13 time limit, 15 success, 17 memory limit, 21 overload.'),
  cmpinfo: z.string(),
  stdout: z.string(),
  stderr: z.string(),
});

type JobeResult = z.infer<typeof jobeResult>;

const NOTHING = { run_id: null, cmpinfo: '', stdout: '', stderr: '' };

/** CodeRunner takes any text on stderr for a runtime error, so the outcomes that are not one must have none. */
function resultOf(result: RunResult, language: Language): JobeResult {
  const { status, stdout, stderr, error } = result;
  // Jobe has no compile step for JavaScript.
  if (status === 'syntax_error' && language.id !== 'javascript')
    return { ...NOTHING, outcome: Outcome.compileError, cmpinfo: stderr };
  if (status === 'time_limit' || status === 'step_limit')
    return { ...NOTHING, outcome: Outcome.timeLimit, stdout };
  if (status === 'memory_limit') return { ...NOTHING, outcome: Outcome.memoryLimit, stdout };
  // Jobe pays no heed to an exit code.
  const complaint = stderr || (exitedByItself(result) ? '' : (error?.message ?? ''));
  return { ...NOTHING, outcome: complaint ? Outcome.runtimeError : Outcome.ok, stdout, stderr: complaint };
}

function described(operationId: string, summary: string): FastifySchema {
  return {
    tags: ['Jobe'],
    operationId: `jobe${operationId}`,
    summary,
    security: [{ jobe: [] }, { bearer: [] }, {}],
  };
}

export function jobeRoutes(app: App, { sandbox, settings }: Services): void {
  const config = { dialect: 'jobe' as const };
  const cache = new FileCache();
  const params = z.object({ id: fileId.meta({ examples: ['5d41402abc4b2a76b9719d911017c592'] }) });

  function filesOf({ file_list }: RunSpec, owner: string | null): ProgramFile[] {
    let bytes = 0;
    return (file_list ?? []).map(([id, name]) => {
      const content = cache.get(owner, id);
      // CodeRunner answers a 404 by sending its files, and then the run again.
      if (!content) throw new Problem(404, 'One or more of the specified files is missing/unavailable');
      bytes += content.length;
      if (bytes > MAX_FILES_BYTES)
        throw new Problem(400, `run_spec.file_list: must be at most ${MAX_FILES_BYTES} bytes in all`);
      return { name, content: content.toString('base64'), encoding: 'base64' };
    });
  }

  app.get(`${PREFIX}/languages`, {
    config,
    schema: {
      ...described('Languages', 'List the languages, each with its version'),
      response: { 200: z.array(z.array(z.string())) },
    },
    handler: () => offeredLanguages(settings.offer).map((language) => [jobeName(language), language.version]),
  });

  app.post(`${PREFIX}/runs`, {
    config,
    schema: {
      ...described('Run', 'Run a program'),
      body: z
        .object({ run_spec: runSpec })
        .meta({ examples: [{ run_spec: { language_id: 'hades', sourcecode: 'print(6 * 7)' } }] }),
      response: { 200: jobeResult, ...refusals('jobe', 404) },
    },
    async handler(request) {
      const spec = request.body.run_spec;
      const language = languageOf(spec, settings.offer);
      const run = runOf(spec, language, filesOf(spec, request.owner), settings);
      try {
        return resultOf(await sandbox.run(run, onBehalfOf(request)), language);
      } catch (error) {
        if (error instanceof Overloaded) return { ...NOTHING, outcome: Outcome.overload };
        throw error;
      }
    },
  });

  app.put(`${PREFIX}/files/:id`, {
    config,
    schema: {
      ...described('PutFile', 'Keep a support file for later runs'),
      params,
      body: z
        .object({ file_contents: z.string().describe('In base64.') })
        .meta({ examples: [{ file_contents: 'aGVsbG8=' }] }),
      response: { 204: z.undefined().describe('It is kept.') },
    },
    handler({ owner, params: { id }, body }, reply) {
      const bytes = fromBase64(body.file_contents);
      if (!bytes) throw new Problem(400, 'file_contents: is not valid base64');
      if (bytes.length > MAX_FILES_BYTES)
        throw new Problem(413, `file_contents: must be at most ${MAX_FILES_BYTES} bytes`);
      cache.put(owner, id, bytes);
      return reply.code(204).send(undefined);
    },
  });

  app.head(`${PREFIX}/files/:id`, {
    config: { ...config, swagger: { exposeHeadRoute: true } },
    schema: {
      ...described('HasFile', 'Ask whether a support file is still kept'),
      params,
      response: { 204: z.undefined().describe('It is.'), 404: z.undefined().describe('It is not.') },
    },
    handler: ({ owner, params: { id } }, reply) =>
      reply.code(cache.get(owner, id) ? 204 : 404).send(undefined),
  });
}
