import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { normalizeHostEntry } from '../batches/callback-hosts.js';
import { DEFAULT_TOTAL_TIME_MS } from '../judge/model.js';
import { findLanguage, type Offer, whyNotOffered } from '../languages/registry.js';
import {
  LIMIT_CEILINGS,
  LIMIT_NAMES,
  type LimitPolicy,
  type LimitRange,
  limitRange,
  MAX_LIMITS,
  MIB,
} from '../run/limits.js';
import { ENGINE_MODES, type EngineMode } from '../run/program.js';
import { installedOffer } from '../sandbox/packages.js';
import { DEFAULT_QUEUE_BYTES, DEFAULT_QUEUE_LENGTH } from '../sandbox/sandbox.js';

const MAX_MS = LIMIT_CEILINGS.timeMs;

export type Environment = Record<string, string | undefined>;

function whole(least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number, string> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  const rule = `must be a whole number ${range}`;
  return z.string().regex(/^\d+$/, rule).transform(Number).pipe(z.number().min(least, rule).max(most, rule));
}

function oneOf<const Values extends readonly string[]>(values: Values): z.ZodType<Values[number], string> {
  return z.enum(values, `must be one of ${values.join(', ')}`);
}

function listOf(item: z.ZodType<string, string>): z.ZodType<string[], string> {
  const split = (text: string): string[] => text.split(',').flatMap((part) => part.trim() || []);
  return z.string().transform(split).pipe(z.array(item).min(1, 'must list at least one item, or be unset'));
}

const callbackHost = z
  .string()
  .transform(normalizeHostEntry)
  .pipe(z.string('must list hosts, each as host or host:port'));
const origin = z
  .string()
  .refine((text) => text === '*' || (URL.canParse(text) && new URL(text).origin === text), {
    error: 'must list origins such as https://example.org, or be *',
  });
const proxy = z.union([
  z.ipv4(),
  z.ipv6(),
  z.cidrv4(),
  z.cidrv6(),
  z.enum(['loopback', 'linklocal', 'uniquelocal']),
]);
const trustProxy = z.union([z.stringbool({ truthy: ['true'], falsy: ['false'] }), listOf(proxy)], {
  error: 'must be true, false, or a list of addresses and ranges',
});

/** The settings that concern running programs, which every command reads. */
export interface EngineSettings extends LimitRange {
  workers: number;
  engine: EngineMode;
  /** A language may have limits of its own: see `limitsOfLanguage`. */
  limitPolicy: LimitPolicy;
  offer: Offer;
  judgeTotalTimeMs: number;
}

export interface Settings extends EngineSettings {
  port: number;
  host: string;
  logLevel: string;
  queueLength: number;
  queueBytes: number;
  rateLimit: number;
  apiKeys: string[];
  trustProxy: boolean | string[];
  corsOrigins: string[];
  clientTimeoutMs: number;
  shutdownMs: number;
  dataDir: string;
  redisUrl: string | undefined;
  batchConcurrency: number;
  retention: { maxAgeMs: number; maxBytes: number };
  live: { runs: number; runsPerCaller: number; idleMs: number; maxMs: number };
  callbackHosts: string[];
  callbackSecret: string | undefined;
}

type Reader = <Value>(name: string, schema: z.ZodType<Value, string>, fallback: Value) => Value;

function readLimitPolicy(read: Reader): LimitPolicy {
  const policy: LimitPolicy = { defaults: {}, max: {} };
  for (const name of LIMIT_NAMES) {
    const suffix = name.replace(/[A-Z]/, '_$&').toUpperCase();
    const upTo = (kind: string, most: number): number | undefined =>
      read<number | undefined>(`PADDOCK_${kind}_${suffix}`, whole(1, most), undefined);
    policy.max[name] = upTo('MAX', LIMIT_CEILINGS[name]);
    policy.defaults[name] = upTo('DEFAULT', policy.max[name] ?? MAX_LIMITS[name]);
  }
  return policy;
}

function readOffer(read: Reader): Offer {
  const installed = installedOffer();
  const language = z.string().superRefine((name, context) => {
    const objection = whyNotOffered(name, installed);
    if (objection) context.addIssue(`names one that cannot run: ${objection}`);
  });
  const named = read('PADDOCK_LANGUAGES', listOf(language), [...installed.offered]);
  const ids = named.map((name) => findLanguage(name)?.id);
  return { ...installed, offered: installed.offered.filter((id) => ids.includes(id)) };
}

/** An empty variable counts as unset. The error for a wrong one names it, but not its value: that may be secret. */
function readerOf(environment: Environment): Reader {
  return (name, schema, fallback) => {
    const text = environment[name]?.trim();
    if (!text) return fallback;
    const { success, data, error } = schema.safeParse(text);
    if (!success) throw new Error(`${name} ${error.issues[0]?.message ?? 'is not valid'}`);
    return data;
  };
}

export function readEngineSettings(environment: Environment = process.env): EngineSettings {
  const read = readerOf(environment);
  const limitPolicy = readLimitPolicy(read);
  return {
    workers: read('PADDOCK_WORKERS', whole(1, 1024), availableParallelism()),
    engine: read('PADDOCK_ENGINE', oneOf(ENGINE_MODES), 'auto'),
    limitPolicy,
    ...limitRange(limitPolicy),
    offer: readOffer(read),
    judgeTotalTimeMs: read('PADDOCK_JUDGE_TOTAL_MS', whole(1, MAX_MS), DEFAULT_TOTAL_TIME_MS),
  };
}

export function readSettings(environment: Environment = process.env): Settings {
  const read = readerOf(environment);
  const engineSettings = readEngineSettings(environment);
  return {
    ...engineSettings,
    port: read('PORT', whole(0, 65_535), 3000),
    host: read('HOST', z.string(), '127.0.0.1'),
    logLevel: read(
      'LOG_LEVEL',
      oneOf(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']),
      'info',
    ),
    queueLength: read('PADDOCK_QUEUE_LENGTH', whole(0), DEFAULT_QUEUE_LENGTH),
    queueBytes: read('PADDOCK_QUEUE_BYTES', whole(0), DEFAULT_QUEUE_BYTES),
    rateLimit: read('PADDOCK_RATE_LIMIT', whole(0), 6000),
    apiKeys: read(
      'PADDOCK_API_KEYS',
      listOf(z.string().regex(/^[!-~]+$/, 'must hold printable ASCII without spaces')),
      [],
    ),
    trustProxy: read('PADDOCK_TRUST_PROXY', trustProxy, false),
    corsOrigins: read('PADDOCK_CORS_ORIGINS', listOf(origin), []),
    clientTimeoutMs: read('PADDOCK_CLIENT_TIMEOUT_MS', whole(100, MAX_MS), 30_000),
    shutdownMs: read('PADDOCK_SHUTDOWN_MS', whole(0, MAX_MS), 120_000),
    dataDir: read('PADDOCK_DATA_DIR', z.string(), './data'),
    redisUrl: read<string | undefined>(
      'PADDOCK_REDIS_URL',
      z.url({ protocol: /^rediss?$/, error: 'must be a redis:// or rediss:// URL' }),
      undefined,
    ),
    // More than the workers, so that the next submission is ready when one ends.
    batchConcurrency: read('PADDOCK_BATCH_CONCURRENCY', whole(0, 4096), 2 * engineSettings.workers),
    retention: {
      maxAgeMs: read('PADDOCK_RETENTION_HOURS', whole(1, 1_000_000), 7 * 24) * 3_600_000,
      maxBytes: read('PADDOCK_RETENTION_BYTES', whole(1), 2048 * MIB),
    },
    live: {
      runs: read('PADDOCK_LIVE_RUNS', whole(0, 4096), 16),
      runsPerCaller: read('PADDOCK_LIVE_RUNS_PER_CALLER', whole(1, 4096), 4),
      idleMs: read('PADDOCK_LIVE_IDLE_MS', whole(100, MAX_MS), 120_000),
      maxMs: read('PADDOCK_LIVE_TOTAL_MS', whole(100, MAX_MS), 1_800_000),
    },
    callbackHosts: read('PADDOCK_CALLBACK_HOSTS', listOf(callbackHost), []),
    callbackSecret: read<string | undefined>('PADDOCK_CALLBACK_SECRET', z.string(), undefined),
  };
}
