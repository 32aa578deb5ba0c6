import type { FastifyRequest } from 'fastify';
import { Problem } from '../problem.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';
import { LiveRun } from './live-run.js';
import { CONNECT_PATH } from './upgrade.js';

/** Browsers let any page open a WebSocket to any host, so what CORS does for other routes is done here. */
function isWelcome({ headers: { origin }, host }: FastifyRequest, corsOrigins: string[]): boolean {
  if (origin === undefined || corsOrigins.includes('*') || corsOrigins.includes(origin)) return true;
  return URL.canParse(origin) && new URL(origin).host === host.toLowerCase();
}

export function liveRoutes(app: App, services: Services): void {
  app.route({
    method: 'GET',
    url: CONNECT_PATH,
    config: { dialect: 'piston' },
    schema: { hide: true },
    preHandler(request, _, done) {
      if (isWelcome(request, services.settings.corsOrigins)) done();
      else done(new Problem(403, 'Origin: is neither this service nor in PADDOCK_CORS_ORIGINS'));
    },
    handler(_, reply) {
      reply.header('upgrade', 'websocket');
      throw new Problem(426, 'This route needs a WebSocket, which a proxy on the way must pass on');
    },
    wsHandler: (socket, request) => new LiveRun(socket, request, services).open(),
  });
}
