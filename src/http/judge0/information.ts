/** Judge0's routes that describe the service. */
import type { FastifySchema } from 'fastify';
import { z } from 'zod';
import { Problem } from '../problem.js';
import { refusals } from '../schemas/refusals.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';
import { VERSION } from '../version.js';
import { configInfo, JUDGE0_LANGUAGES, STATUSES } from './catalog.js';

/** The release whose API is served. The official SDK looks it up in a table of its own. */
const JUDGE0_VERSION = '1.13.1';

export const config = { dialect: 'judge0' as const };

export function described(
  operationId: string,
  summary: string,
): Pick<FastifySchema, 'tags' | 'operationId' | 'summary' | 'security'> {
  return {
    tags: ['Judge0'],
    operationId: `judge0${operationId}`,
    summary,
    security: [{ judge0: [] }, { bearer: [] }, {}],
  };
}

const languageName = z.object({ id: z.number(), name: z.string() });

export function informationRoutes(app: App, { settings, sandbox }: Services): void {
  const list = (url: string, schema: FastifySchema, answer: z.ZodType, handler: () => unknown): void => {
    app.get(url, { config, schema: { ...schema, response: { 200: answer } }, handler });
  };
  const languages = [...JUDGE0_LANGUAGES].map(([id, { name }]) => ({ id, name }));

  list('/languages', described('Languages', 'List the languages'), z.array(languageName), () => languages);
  list(
    '/languages/all',
    described('AllLanguages', 'List the languages; none is archived'),
    z.array(languageName.extend({ is_archived: z.boolean() })),
    () => languages.map((language) => ({ ...language, is_archived: false })),
  );
  list(
    '/statuses',
    described('Statuses', 'List the statuses'),
    z.array(z.object({ id: z.number(), description: z.string() })),
    () => STATUSES,
  );
  list(
    '/config_info',
    described('Config', 'Show the limits and options'),
    z.record(z.string(), z.unknown()),
    () => configInfo(settings),
  );
  list('/about', described('About', 'Show the version of the API'), z.record(z.string(), z.string()), () => ({
    version: JUDGE0_VERSION,
    homepage: '/',
    source_code: '',
    maintainer: `Paddock ${VERSION}`,
  }));
  list(
    '/workers',
    described('Workers', "Show this process's workers"),
    z.array(z.record(z.string(), z.unknown())),
    () => {
      const { workers, busy, queued } = sandbox.load;
      return [
        {
          queue: 'default',
          size: queued,
          available: workers,
          idle: workers - busy,
          working: busy,
          paused: 0,
          failed: 0,
        },
      ];
    },
  );

  app.get('/languages/:id', {
    config,
    schema: {
      ...described('Language', 'Show one language'),
      params: z.object({ id: z.string().meta({ examples: ['1004'] }) }),
      response: { 200: languageName.loose(), ...refusals('judge0', 404) },
    },
    handler({ params }) {
      const id = Number(params.id);
      const language = JUDGE0_LANGUAGES.get(id);
      if (!language) throw new Problem(404, 'Not Found');
      const file = `main${language.extensions[0] ?? ''}`;
      const commands = { compile_cmd: null, run_cmd: `paddock run -l ${language.id} ${file}` };
      return { id, name: language.name, is_archived: false, source_file: file, ...commands };
    },
  });

  // The key has been checked by the time the handler runs.
  app.post('/authenticate', {
    config,
    schema: {
      ...described('Authenticate', 'Check a key'),
      response: { 200: z.undefined().describe('The key is right.') },
    },
    handler: (_, reply) => reply.send(undefined),
  });
}
