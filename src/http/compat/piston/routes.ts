/** Piston's API, version 2, translated onto single runs. */
import { z } from 'zod';
import { offeredLanguages } from '../../../languages/registry.js';
import { onBehalfOf } from '../../plugins/lifecycle.js';
import type { Services } from '../../services.js';
import type { App } from '../../types.js';
import { execution, languageOf, runOf, runtimeOf } from './job.js';
import { stage, stagesOf } from './stages.js';

export function pistonRoutes(app: App, { sandbox, settings }: Services): void {
  const config = { dialect: 'piston' as const };
  const tags = ['Piston'];

  app.get('/api/v2/runtimes', {
    config: { ...config, isPublic: true },
    schema: {
      tags,
      security: [],
      operationId: 'pistonRuntimes',
      summary: 'List the languages',
      response: {
        200: z.array(z.object({ language: z.string(), version: z.string(), aliases: z.array(z.string()) })),
      },
    },
    handler: () => offeredLanguages(settings.offer).map(runtimeOf),
  });

  app.post('/api/v2/execute', {
    config,
    schema: {
      tags,
      operationId: 'pistonExecute',
      summary: 'Run a program',
      body: execution,
      response: {
        200: z.object({ language: z.string(), version: z.string(), compile: stage.optional(), run: stage }),
      },
    },
    async handler(request) {
      const language = languageOf(request.body, settings.offer);
      const run = runOf(request.body, language, settings);
      // Piston ends the last line of input. A teaching language gets its input as it came.
      if (language.hasFiles && !run.stdin.endsWith('\n')) run.stdin += '\n';
      const result = await sandbox.run(run, onBehalfOf(request));
      return {
        language: runtimeOf(language).language,
        version: language.version,
        ...stagesOf(result, language, run),
      };
    },
  });
}
