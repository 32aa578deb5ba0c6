import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import { CONDITIONS } from '../batches/store.js';
import { findLanguage } from '../languages/registry.js';
import { droppedLogLines } from './log.js';
import type { Services } from './services.js';

/** From 0.1 ms to about 26 s. */
const SECONDS = exponentialBuckets(0.0001, 4, 10);

/** What runs report is recorded this many at a time, which costs a request less than recording its own. */
const MAX_BACKLOG = 256;

export interface Metrics {
  contentType: string;
  text(): Promise<string>;
}

export function measure({ sandbox, store, livePlaces }: Services): Metrics {
  const backlog: (() => void)[] = [];
  const catchUp = (): void => backlog.splice(0).forEach((record) => record());
  const later = (record: () => void): void => {
    if (backlog.push(record) >= MAX_BACKLOG) catchUp();
  };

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
  sandbox.on('run', (language, status, timeMs) =>
    later(() => {
      runs.inc({ language, status });
      runTime.observe({ language }, timeMs / 1000);
    }),
  );

  const judgements = new Counter({
    ...named('judgements_total', 'Programs judged, alone or in a batch.'),
    labelNames: ['language', 'verdict'],
  });
  sandbox.on('judgement', (name, verdict) => judgements.inc({ language: findLanguage(name)?.id, verdict }));

  const queueWait = new Histogram({
    ...named('queue_wait_seconds', 'Time that jobs waited for a worker.'),
    buckets: SECONDS,
  });
  sandbox.on('queueWait', (ms) => later(() => queueWait.observe(ms / 1000)));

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
  return {
    contentType: registry.contentType,
    text() {
      catchUp();
      return registry.metrics();
    },
  };
}
