import { z } from 'zod';
import { measure } from '../metrics.js';
import type { Lifecycle } from '../plugins/lifecycle.js';
import { Problem } from '../problem.js';
import { refusals } from '../schemas/refusals.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';

export function operationRoutes(app: App, services: Services, lifecycle: Lifecycle): void {
  const tags = ['Operations'];
  const config = { isPublic: true, isHealth: true };
  const healthy = z.object({ status: z.literal('ok') });

  app.get('/healthz', {
    config,
    schema: {
      tags,
      security: [],
      operationId: 'health',
      summary: 'Whether the process is alive',
      response: { 200: healthy },
    },
    handler: () => ({ status: 'ok' as const }),
  });

  app.get('/readyz', {
    config,
    schema: {
      tags,
      security: [],
      operationId: 'readiness',
      summary:
        'Whether it takes work: 503 while its store is unavailable, and once it has begun to shut down',
      response: { 200: healthy, ...refusals('paddock', 503) },
    },
    handler() {
      if (lifecycle.isDraining) throw new Problem(503, 'The service is shutting down');
      services.store.requireWorking();
      return { status: 'ok' as const };
    },
  });

  const metrics = measure(services);
  app.get('/metrics', {
    schema: {
      tags,
      operationId: 'metrics',
      summary: 'Metrics for Prometheus',
      response: {
        200: { description: 'The text format', content: { 'text/plain': { schema: z.string() } } },
      },
    },
    handler: async (_, reply) => reply.type(metrics.contentType).send(await metrics.text()),
  });
}
