/** Judge0's routes that describe the service. */
import type { FastifySchema } from 'fastify';
import { z } from 'zod';
import { Problem } from '../../problem.js';
import { refusals } from '../../schemas/refusals.js';
import type { Services } from '../../services.js';
import type { App } from '../../types.js';
import { VERSION } from '../../version.js';
import { configInfo, STATUSES } from './catalog.js';
import { judge0Name, offeredById, sourceFileOf } from './languages.js';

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

/** Judge0's IDE asks for the languages without its key. */
const KEYLESS = { security: [] };

const languageName = z.object({ id: z.number(), name: z.string() });

export function informationRoutes(app: App, { settings, sandbox, batches }: Services): void {
  const list = (url: string, schema: FastifySchema, answer: z.ZodType, handler: () => unknown): void => {
    const isPublic = schema.security?.length === 0;
    app.get(url, {
      config: { ...config, isPublic },
      schema: { ...schema, response: { 200: answer } },
      handler,
    });
  };
  const tell = (url: string, schema: FastifySchema, text: string): void => {
    const response = {
      200: { description: 'Plain text.', content: { 'text/plain': { schema: z.string() } } },
    };
    app.get(url, {
      config,
      schema: { ...schema, response },
      handler: (_, reply) => void reply.type('text/plain; charset=utf-8').send(text),
    });
  };
  const offered = offeredById(settings.offer);
  const languages = [...offered].map(([id, language]) => ({ id, name: judge0Name(language) }));

  list(
    '/languages',
    { ...described('Languages', 'List the languages'), ...KEYLESS },
    z.array(languageName),
    () => languages,
  );
  list(
    '/languages/all',
    { ...described('AllLanguages', 'List the languages; none is archived'), ...KEYLESS },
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
    async () => {
      const stored = await batches.promptBacklog();
      const { workers, busy, queued } = sandbox.load;
      return [
        {
          queue: 'default',
          size: stored + queued,
          available: workers,
          idle: workers - busy,
          working: busy,
          paused: 0,
          failed: 0,
        },
      ];
    },
  );
  list(
    '/system_info',
    described('System', 'Show what programs run on'),
    z.record(z.string(), z.string()),
    () => ({
      Architecture: 'wasm32',
      'CPU(s)': String(settings.workers),
    }),
  );
  tell('/version', described('Version', 'Show the version of the API alone'), JUDGE0_VERSION);
  tell(
    '/isolate',
    described('Isolate', 'Name the sandbox'),
    `Paddock ${VERSION}, which does not use isolate\n`,
  );
  tell(
    '/license',
    described('License', 'Say whose terms apply'),
    `This is Paddock ${VERSION}. It holds none of Judge0's code, so Judge0's licence does not apply to it.\n`,
  );

  app.get('/languages/:id', {
    config: { ...config, isPublic: true },
    schema: {
      ...described('Language', 'Show one language'),
      ...KEYLESS,
      params: z.object({ id: z.string().meta({ examples: ['1004'] }) }),
      response: { 200: languageName.loose(), ...refusals('judge0', 404) },
    },
    handler({ params }) {
      const id = Number(params.id);
      const language = offered.get(id);
      if (!language) throw new Problem(404, 'Not Found');
      const file = sourceFileOf(language);
      const commands = { compile_cmd: null, run_cmd: `paddock run -l ${language.id} ${file}` };
      return { id, name: judge0Name(language), is_archived: false, source_file: file, ...commands };
    },
  });

  // The key has been checked by the time the handler runs, and may do anything with its own submissions.
  for (const name of ['Authenticate', 'Authorize']) {
    app.post(`/${name.toLowerCase()}`, {
      config,
      schema: {
        ...described(name, 'Check a key'),
        response: { 200: z.undefined().describe('The key is right.') },
      },
      handler: (_, reply) => reply.send(undefined),
    });
  }
}
