import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { CONDITIONS } from '../../batches/store.js';
import { findLanguage } from '../../languages/registry.js';
import { droppedLogLines } from '../log.js';
import type { Lifecycle } from '../plugins/lifecycle.js';
import { Problem } from '../problem.js';
import { refusals } from '../schemas/refusals.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';

/** From 0.1 ms to about 26 s. */
const SECONDS = exponentialBuckets(0.0001, 4, 10);

function measure({ sandbox, store, livePlaces }: Services): Registry {
  const registry = new Registry();
  const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `paddock_${name}`,
    help,
    registers: [registry],
  });
  collectDefaultMetrics({ register: registry });

  const runs = new Counter({ ...named('runs_total', 'Single runs.'), labelNames: ['language', 'status'] });
  const runTime = new Histogram({
    ...named('run_duration_seconds', 'Time of single runs.'),
    labelNames: ['language'],
    buckets: SECONDS,
  });
  sandbox.on('run', (language, status, timeMs) => {
    runs.inc({ language, status });
    runTime.observe({ language }, timeMs / 1000);
  });

  const judgements = new Counter({
    ...named('judgements_total', 'Programs judged, alone or in a batch.'),
    labelNames: ['language', 'verdict'],
  });
  sandbox.on('judgement', (name, verdict) => judgements.inc({ language: findLanguage(name)?.id, verdict }));

  const queueWait = new Histogram({
    ...named('queue_wait_seconds', 'Time that jobs waited for a worker.'),
    buckets: SECONDS,
  });
  sandbox.on('queueWait', (ms) => queueWait.observe(ms / 1000));

  const restarts = new Counter(named('worker_restarts_total', 'Worker threads replaced.'));
  sandbox.on('restart', () => restarts.inc());

  const gauge = (name: string, help: string, value: () => number): Gauge =>
    new Gauge({
      ...named(name, help),
      collect() {
        this.set(value());
      },
    });
  gauge('queue_depth', 'Jobs waiting for a worker.', () => sandbox.load.queued);
  gauge('workers_busy', 'Workers running a job.', () => sandbox.load.busy);
  gauge('live_runs', 'Connections that hold a place for a live run.', () => livePlaces.taken);
  gauge('store_bytes', 'What counts against PADDOCK_RETENTION_BYTES.', () => store.bytes);
  new Gauge({
    ...named('store_unavailable', '1 while the store of batches is in this condition.'),
    labelNames: ['condition'],
    collect() {
      for (const condition of CONDITIONS) this.set({ condition }, Number(condition === store.condition));
    },
  });
  new Counter({
    ...named('log_lines_dropped_total', 'Log lines that could not be written.'),
    collect() {
      this.reset();
      this.inc(droppedLogLines());
    },
  });
  return registry;
}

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

  const registry = measure(services);
  app.get('/metrics', {
    schema: {
      tags,
      operationId: 'metrics',
      summary: 'Metrics for Prometheus',
      response: {
        200: { description: 'The text format', content: { 'text/plain': { schema: z.string() } } },
      },
    },
    handler: async (_, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  });
}
