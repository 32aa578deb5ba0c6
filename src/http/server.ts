/** The web server: Fastify, with every plugin and route. */
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { jobeRoutes } from './compat/jobe/routes.js';
import { judge0Routes } from './compat/judge0/routes.js';
import { pistonRoutes } from './compat/piston/routes.js';
import { COMPILERS } from './compilers.js';
import { liveRoutes } from './live/routes.js';
import { acceptWebSockets, UpgradableRequest } from './live/upgrade.js';
import { controlAccess } from './plugins/access.js';
import { MAX_BODY_BYTES, parseBodies } from './plugins/bodies.js';
import { handleErrors, sendConnectionError, sendError } from './plugins/errors.js';
import { requestId, trackRequests } from './plugins/lifecycle.js';
import { batchRoutes } from './routes/batches.js';
import { documentationRoutes } from './routes/documentation.js';
import { operationRoutes } from './routes/operations.js';
import { playgroundRoutes } from './routes/playground.js';
import { runRoutes } from './routes/runs.js';
import type { Services } from './services.js';
import type { Settings } from './settings.js';
import type { App } from './types.js';

const EXPOSED_HEADERS = [
  'location',
  'retry-after',
  'x-request-id',
  'x-ratelimit-limit',
  'x-ratelimit-remaining',
  'x-ratelimit-reset',
];

function newFastify(settings: Settings, log: FastifyBaseLogger): App {
  const { clientTimeoutMs, trustProxy } = settings;
  return Fastify({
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
    schemaController: { compilersFactory: COMPILERS },
    routerOptions: { ignoreTrailingSlash: true },
    // Requests are drained, and late ones refused, before the server closes.
    return503OnClosing: false,
    forceCloseConnections: true,
    pluginTimeout: 0,
    clientErrorHandler: sendConnectionError,
    frameworkErrors: sendError,
  }).withTypeProvider<ZodTypeProvider>();
}

/** Closing it closes the services too. */
export async function newServer(services: Services): Promise<App> {
  const { settings, log } = services;
  const app = newFastify(settings, log);
  app.addHook('onClose', () => services.close());

  handleErrors(app);
  parseBodies(app);
  const { corsOrigins } = settings;
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    await app.register(import('@fastify/cors'), {
      origin,
      methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
      exposedHeaders: EXPOSED_HEADERS,
    });
  }
  await acceptWebSockets(app, services);
  const lifecycle = trackRequests(app, services);
  await controlAccess(app, services);

  documentationRoutes(app);
  runRoutes(app, services);
  batchRoutes(app, services);
  judge0Routes(app, services);
  pistonRoutes(app, services);
  jobeRoutes(app, services);
  liveRoutes(app, services);
  operationRoutes(app, services, lifecycle);
  playgroundRoutes(app, services);
  return app;
}
