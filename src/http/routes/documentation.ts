import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import type { App } from '../types.js';

const PATHS = ['/openapi.yaml', '/docs', '/docs/*'];

declare module 'fastify' {
  interface FastifyInstance {
    /** The app that describes this one. It is made at the first call, when all routes must have been added. */
    documentation(): Promise<FastifyInstance>;
  }
}

/**
 * Passes requests for the API's description to an app of their own, since loading that would take a fifth of
 * the start. Must come before the routes that are to be described.
 */
export function documentationRoutes(app: App): void {
  let made: Promise<FastifyInstance> | undefined;
  const routes: RouteOptions[] = [];
  app.decorate('documentation', () => {
    made ??= import('../documentation-app.js').then(({ newDocumentationApp }) => newDocumentationApp(routes));
    return made;
  });

  const passOn = async ({ url, headers }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const answer = await (await app.documentation()).inject({ url, headers, payloadAsStream: true });
    // Whether the caller's connection stays open is not for that app to say.
    delete answer.headers.connection;
    return reply.code(answer.statusCode).headers(answer.headers).send(answer.stream());
  };
  for (const path of PATHS) app.get(path, { config: { isPublic: true } }, passOn);
  app.addHook('onRoute', (route) => void routes.push(route));
}
