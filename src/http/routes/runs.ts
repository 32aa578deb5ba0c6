import { z } from 'zod';
import { limitsOfLanguage, offeredLanguages } from '../../languages/registry.js';
import { MIB } from '../../run/limits.js';
import { onBehalfOf } from '../plugins/lifecycle.js';
import * as common from '../schemas/common.js';
import { admit, args, fileName, files, seed } from '../schemas/files.js';
import { judgementFields, rubricFields, rubricOf } from '../schemas/judging.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';

/** How much stdout the answer to one judgement keeps, over all its tests. */
const JUDGEMENT_STDOUT_BYTES = 16 * MIB;

const { source, stdin } = common;
const tags = ['Programs'];

const languageList = z.object({
  languages: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      version: z.string(),
      aliases: z.array(z.string()),
      extensions: z.array(z.string()),
      example: z.string(),
      compiled: z.boolean().describe('Whether checking a program means compiling it.'),
      limits: common.limitValues.describe('Its defaults.'),
    }),
  ),
  limits: z.object({ default: common.limitValues, max: common.limitValues }),
});

export type LanguageList = z.infer<typeof languageList>;

export function listLanguages({
  defaultLimits,
  maxLimits,
  limitPolicy,
  offer,
}: Services['settings']): LanguageList {
  const languages = offeredLanguages(offer).map(
    ({ id, name, version, aliases, extensions, example, isCompiled = false }) => ({
      id,
      name,
      version,
      aliases,
      extensions,
      example,
      compiled: isCompiled,
      limits: limitsOfLanguage(id, limitPolicy).defaultLimits,
    }),
  );
  return { languages, limits: { default: defaultLimits, max: maxLimits } };
}

export function runRoutes(app: App, { sandbox, settings }: Services): void {
  const language = common.language(settings);

  app.post('/v1/run', {
    schema: {
      tags,
      operationId: 'run',
      summary: 'Run a program',
      description: 'A program that fails is still a 200: see `status`.',
      body: z
        .strictObject({
          language,
          source,
          stdin,
          limits: common.limitsRequest(settings),
          fileName,
          files,
          args,
          seed,
        })
        .meta({
          examples: [
            { language: 'hades', source: 'print(int(input()) * 2)', stdin: '21\n', limits: { steps: 1000 } },
          ],
        }),
      response: { 200: common.runResult },
    },
    handler(request) {
      const { body } = request;
      admit(body, settings);
      const limits = common.checkLimits(body.limits, body.language, settings);
      return sandbox.run(Object.assign(body, { limits }), onBehalfOf(request));
    },
  });

  app.post('/v1/check', {
    schema: {
      tags,
      operationId: 'check',
      summary: 'Parse a program without running it',
      body: z
        .strictObject({ language, source, fileName, files })
        .meta({ examples: [{ language: 'kimi', source: '(+ 1 2' }] }),
      response: {
        200: z.object({
          status: z.enum(['ok', 'syntax_error']),
          stderr: z.string(),
          error: common.programError.nullable(),
          warnings: common.warnings,
        }),
      },
    },
    handler(request) {
      admit(request.body, settings);
      return sandbox.check(request.body, onBehalfOf(request));
    },
  });

  const example = {
    language: 'kimi',
    source: '(* 2 (read-int))',
    tests: [{ name: 'small', stdin: '4', expected: '8\n' }],
  };
  app.post('/v1/judge', {
    schema: {
      tags,
      operationId: 'judge',
      summary: 'Judge a program against many tests',
      body: z
        .strictObject({ language, source, fileName, ...rubricFields(settings) })
        .meta({ examples: [example] }),
      response: { 200: z.object(judgementFields) },
    },
    handler(request) {
      const { body } = request;
      const submission = { language: body.language, source: body.source, fileName: body.fileName };
      const rubric = rubricOf(body, [submission], settings, JUDGEMENT_STDOUT_BYTES);
      admit(submission, settings, rubric);
      return sandbox.judge(submission, rubric, onBehalfOf(request));
    },
  });

  app.get('/v1/languages', {
    schema: {
      tags,
      operationId: 'listLanguages',
      summary: 'List the languages, and the default and highest limits',
      response: { 200: languageList },
    },
    handler: () => listLanguages(settings),
  });
}
