import { z } from 'zod';
import { LANGUAGES } from '../../languages/registry.js';
import { MIB } from '../../run/limits.js';
import { callerGone } from '../plugins/lifecycle.js';
import * as common from '../schemas/common.js';
import { judgementFields, rubricFields, rubricOf } from '../schemas/judging.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';

/** How much stdout the answer to one judgement keeps, over all its tests. */
const JUDGEMENT_STDOUT_BYTES = 16 * MIB;

const { language, source, stdin, BODY_PROBLEMS } = common;
const tags = ['Programs'];

const languageList = z.object({
  languages: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      aliases: z.array(z.string()),
      extensions: z.array(z.string()),
      example: z.string(),
    }),
  ),
  limits: z.object({ default: common.limitValues, max: common.limitValues }),
});

export type LanguageList = z.infer<typeof languageList>;

export function listLanguages({ defaultLimits, maxLimits }: Services['settings']): LanguageList {
  const languages = LANGUAGES.map(({ id, name, aliases, extensions, example }) => ({
    id,
    name,
    aliases,
    extensions,
    example,
  }));
  return { languages, limits: { default: defaultLimits, max: maxLimits } };
}

export function runRoutes(app: App, { sandbox, settings }: Services): void {
  app.post('/v1/run', {
    schema: {
      tags,
      operationId: 'run',
      summary: 'Run a program',
      description: 'A program that fails is still a 200: see `status`.',
      body: z.strictObject({ language, source, stdin, limits: common.limitsRequest(settings) }).meta({
        examples: [
          { language: 'hades', source: 'print(int(input()) * 2)', stdin: '21\n', limits: { steps: 1000 } },
        ],
      }),
      response: { 200: common.runResult, ...BODY_PROBLEMS },
    },
    handler: (request) => sandbox.run(request.body, { signal: callerGone(request) }),
  });

  app.post('/v1/check', {
    schema: {
      tags,
      operationId: 'check',
      summary: 'Parse a program without running it',
      body: z.strictObject({ language, source }).meta({ examples: [{ language: 'kimi', source: '(+ 1 2' }] }),
      response: {
        200: z.object({
          status: z.enum(['ok', 'syntax_error']),
          stderr: z.string(),
          error: common.programError.nullable(),
        }),
        ...BODY_PROBLEMS,
      },
    },
    handler: (request) => sandbox.check(request.body, { signal: callerGone(request) }),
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
      body: z.strictObject({ language, source, ...rubricFields(settings) }).meta({ examples: [example] }),
      response: { 200: z.object(judgementFields), ...BODY_PROBLEMS },
    },
    handler: (request) =>
      sandbox.judge(request.body, rubricOf(request.body, settings, JUDGEMENT_STDOUT_BYTES), {
        signal: callerGone(request),
      }),
  });

  app.get('/v1/languages', {
    schema: {
      tags,
      operationId: 'listLanguages',
      summary: 'List the languages, and the default and highest limits',
      response: { 200: languageList, ...common.problems() },
    },
    handler: () => listLanguages(settings),
  });
}
