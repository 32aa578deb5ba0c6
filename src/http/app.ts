import cors from '@fastify/cors';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Logger } from 'pino';
import type { z } from 'zod';
import { jobeRoutes } from './compat/jobe/routes.js';
import { judge0Routes } from './compat/judge0/routes.js';
import { pistonRoutes } from './compat/piston/routes.js';
import { liveRoutes } from './live/routes.js';
import { acceptWebSockets, UpgradableRequest } from './live/upgrade.js';
import { newLogger } from './log.js';
import { controlAccess } from './plugins/access.js';
import { LargeBody, MAX_BODY_BYTES, parseBodies } from './plugins/bodies.js';
import { handleErrors, sendConnectionError, sendError } from './plugins/errors.js';
import { requestId, trackRequests } from './plugins/lifecycle.js';
import { ruleWording, validationProblem } from './problem.js';
import { batchRoutes } from './routes/batches.js';
import { describeRoutes, documentationRoutes } from './routes/documentation.js';
import { operationRoutes } from './routes/operations.js';
import { playgroundRoutes } from './routes/playground.js';
import { runRoutes } from './routes/runs.js';
import { openServices } from './services.js';
import { readSettings, type Settings } from './settings.js';
import type { App } from './types.js';

const EXPOSED_HEADERS = [
  'location',
  'retry-after',
  'x-request-id',
  'x-ratelimit-limit',
  'x-ratelimit-remaining',
  'x-ratelimit-reset',
];

function newServer(settings: Settings, log: FastifyBaseLogger): App {
  const { clientTimeoutMs, trustProxy } = settings;
  const app = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    trustProxy,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: clientTimeoutMs,
    http: {
      IncomingMessage: UpgradableRequest,
      requestTimeout: clientTimeoutMs,
      headersTimeout: Math.ceil(clientTimeoutMs / 3),
      connectionsCheckingInterval: Math.min(clientTimeoutMs, 1000),
    },
    routerOptions: { ignoreTrailingSlash: true },
    // Requests are drained, and late ones refused, before the server closes.
    return503OnClosing: false,
    forceCloseConnections: true,
    pluginTimeout: 0,
    clientErrorHandler: sendConnectionError,
    frameworkErrors: sendError,
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart = 'body' }) => (input: unknown) => {
    if (input instanceof LargeBody) return { value: input };
    const { success, data, error } = schema.safeParse(input ?? undefined, { error: ruleWording });
    return success ? { value: data } : { error: validationProblem(error, httpPart) };
  });
  // The response schemas give types and documentation. Checking every answer against them would cost more than most runs.
  app.setSerializerCompiler(() => (body) => JSON.stringify(body));
  return app;
}

/** The whole service, with its workers started and its store open. Closing it drains and releases them. */
export async function buildApp(
  settings: Settings = readSettings(),
  log: Logger = newLogger(settings),
): Promise<App> {
  const services = await openServices(settings, log);
  const app = newServer(settings, log);
  app.addHook('onClose', () => services.close());

  handleErrors(app);
  parseBodies(app);
  const { corsOrigins } = settings;
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    await app.register(cors, {
      origin,
      methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
      exposedHeaders: EXPOSED_HEADERS,
    });
  }
  await acceptWebSockets(app, services);
  const lifecycle = trackRequests(app, services);
  await controlAccess(app, services);
  await describeRoutes(app);

  runRoutes(app, services);
  batchRoutes(app, services);
  judge0Routes(app, services);
  pistonRoutes(app, services);
  jobeRoutes(app, services);
  liveRoutes(app, services);
  operationRoutes(app, services, lifecycle);
  playgroundRoutes(app, services);
  await documentationRoutes(app);
  return app;
}
