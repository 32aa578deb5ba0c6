/** Serves the API's description, as a document and as pages. */
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import Fastify, { type FastifyInstance, type RouteOptions } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { stringify } from 'yaml';
import { z } from 'zod';
import { COMPILERS } from './compilers.js';
import { handleErrors } from './plugins/errors.js';
import { withRefusals } from './schemas/refusals.js';
import { VERSION } from './version.js';

/** Swagger UI sets styles inline, and draws its icons from data URLs. */
const DOCS_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

/** zod leaves out the examples of any schema that transforms its input, so they are put back. */
const describeRoute: typeof jsonSchemaTransform = (route) => {
  const body: unknown = route.schema?.body;
  const transformed = jsonSchemaTransform({
    ...route,
    schema: withRefusals(route.schema ?? {}, route.route),
  });
  if (body instanceof z.ZodType)
    Object.assign(transformed.schema.body as object, { examples: body.meta()?.examples });
  return transformed;
};

/** zod gives the named schemas in the order that their modules were loaded in, which varies. */
const describeSchemas: typeof jsonSchemaTransformObject = (input) => {
  const document = jsonSchemaTransformObject(input);
  const { components } = document as { components: { schemas: object } };
  const sorted = Object.entries(components.schemas).sort(([a], [b]) => (a < b ? -1 : 1));
  components.schemas = Object.fromEntries(sorted);
  return document;
};

async function describeRoutes(app: FastifyInstance, routes: RouteOptions[]): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Paddock',
        version: VERSION,
        description:
          'Runs untrusted Python, JavaScript, C, C++, KemLang, Kimi, Hades and Calc programs under step, time and memory limits. A key is needed only if the service has some.',
      },
      tags: [
        { name: 'Programs' },
        {
          name: 'Batches',
          description: 'Many programs against the same tests, stored until they are judged.',
        },
        { name: 'Judge0', description: 'For clients written against Judge0.' },
        { name: 'Piston', description: 'For clients written against Piston.' },
        { name: 'Jobe', description: "For Moodle's CodeRunner, and other clients written against Jobe." },
        { name: 'Operations' },
      ],
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer' },
          judge0: {
            type: 'apiKey',
            in: 'header',
            name: 'X-Auth-Token',
            description: 'The same keys, on Judge0 routes.',
          },
          jobe: {
            type: 'apiKey',
            in: 'header',
            name: 'X-API-KEY',
            description: 'The same keys, on Jobe routes.',
          },
        },
      },
      security: [{ bearer: [] }, {}],
    },
    transform: describeRoute,
    transformObject: describeSchemas,
  });
  // Swagger describes the routes of its own app, so each gets a copy there, which answers nothing.
  for (const { method, url, schema = {}, config = {} } of routes)
    app.route({ method, url, schema, config, handler: (_, reply) => reply.callNotFound() });
}

export async function newDocumentationApp(routes: RouteOptions[]): Promise<FastifyInstance> {
  const app = Fastify({
    routerOptions: { ignoreTrailingSlash: true },
    schemaController: { compilersFactory: COMPILERS },
    exposeHeadRoutes: false,
    pluginTimeout: 0,
  });
  handleErrors(app);
  await describeRoutes(app, routes);
  // Without anchors, which many readers of OpenAPI do not follow.
  let yaml: string | undefined;
  app.get('/openapi.yaml', { schema: { hide: true } }, (_, reply) =>
    reply
      .type('application/yaml; charset=utf-8')
      .send((yaml ??= stringify(app.swagger(), { aliasDuplicateObjects: false }))),
  );
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    staticCSP: DOCS_POLICY,
    theme: { title: 'Paddock API' },
    uiConfig: {
      layout: 'BaseLayout',
      tryItOutEnabled: true,
      defaultModelsExpandDepth: 0,
      validatorUrl: null,
    },
  });
  await app.ready();
  return app;
}
