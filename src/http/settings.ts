import { availableParallelism } from 'node:os';
import { normalizeHostEntry } from '../batches/callback-hosts.js';
import { DEFAULT_TOTAL_TIME_MS } from '../judge/model.js';
import { type Offer, requireLanguage, whyNotOffered } from '../languages/registry.js';
import {
  LIMIT_CEILINGS,
  LIMIT_NAMES,
  type LimitPolicy,
  type LimitRange,
  limitRange,
  MAX_LIMITS,
  MIB,
  type StatedLimits,
} from '../run/limits.js';
import { ENGINE_MODES, type EngineMode } from '../run/program.js';
import { installedOffer } from '../sandbox/packages.js';
import { DEFAULT_BOUNDS } from '../sandbox/waiting-room.js';
import {
  BrokenRule,
  type Environment,
  isAddressOrRange,
  listOf,
  oneOf,
  type Reader,
  readerOf,
  textThat,
  whole,
} from './setting-values.js';

const MAX_MS = LIMIT_CEILINGS.timeMs;

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];
const NAMED_RANGES = ['loopback', 'linklocal', 'uniquelocal'];

const apiKey = textThat((text) => /^[!-~]+$/.test(text), 'must hold printable ASCII without spaces');

const origin = textThat(
  (text) => text === '*' || (URL.canParse(text) && new URL(text).origin === text),
  'must list origins such as https://example.org, or be *',
);

const redisUrl = textThat(
  (text) => URL.canParse(text) && /^rediss?:$/.test(new URL(text).protocol),
  'must be a redis:// or rediss:// URL',
);

const proxy = textThat(
  (text) => NAMED_RANGES.includes(text) || isAddressOrRange(text),
  'must be true, false, or a list of addresses and ranges',
);

function trustedProxies(text: string): boolean | string[] {
  const word = text.toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : listOf(proxy)(text);
}

function callbackHost(text: string): string {
  const host = normalizeHostEntry(text);
  if (host === undefined) throw new BrokenRule('must list hosts, each as host or host:port');
  return host;
}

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

function readLimitPolicy(read: Reader): LimitPolicy {
  const policy: Record<keyof LimitPolicy, StatedLimits> = { defaults: {}, max: {} };
  for (const name of LIMIT_NAMES) {
    const suffix = name.replace(/[A-Z]/, '_$&').toUpperCase();
    policy.max[name] = read(`PADDOCK_MAX_${suffix}`, whole(1, LIMIT_CEILINGS[name]));
    policy.defaults[name] = read(`PADDOCK_DEFAULT_${suffix}`, whole(1, policy.max[name] ?? MAX_LIMITS[name]));
  }
  return policy;
}

function readOffer(read: Reader): Offer {
  const installed = installedOffer();
  const languageId = (name: string): string => {
    const objection = whyNotOffered(name, installed);
    if (objection) throw new BrokenRule(`names one that cannot run: ${objection}`);
    return requireLanguage(name).id;
  };
  const ids = read('PADDOCK_LANGUAGES', listOf(languageId)) ?? installed.offered;
  return { ...installed, offered: installed.offered.filter((id) => ids.includes(id)) };
}

export function readEngineSettings(environment: Environment = process.env): EngineSettings {
  const read = readerOf(environment);
  const limitPolicy = readLimitPolicy(read);
  return {
    workers: read('PADDOCK_WORKERS', whole(1, 1024)) ?? availableParallelism(),
    engine: read('PADDOCK_ENGINE', oneOf(ENGINE_MODES)) ?? 'auto',
    limitPolicy,
    ...limitRange(limitPolicy),
    offer: readOffer(read),
    judgeTotalTimeMs: read('PADDOCK_JUDGE_TOTAL_MS', whole(1, MAX_MS)) ?? DEFAULT_TOTAL_TIME_MS,
  };
}

export function readSettings(environment: Environment = process.env): Settings {
  const read = readerOf(environment);
  const engineSettings = readEngineSettings(environment);
  return {
    ...engineSettings,
    port: read('PORT', whole(0, 65_535)) ?? 3000,
    host: read('HOST', String) ?? '127.0.0.1',
    logLevel: read('LOG_LEVEL', oneOf(LOG_LEVELS)) ?? 'info',
    queueLength: read('PADDOCK_QUEUE_LENGTH', whole(0)) ?? DEFAULT_BOUNDS.queueLength,
    queueBytes: read('PADDOCK_QUEUE_BYTES', whole(0)) ?? DEFAULT_BOUNDS.queueBytes,
    rateLimit: read('PADDOCK_RATE_LIMIT', whole(0)) ?? 6000,
    apiKeys: read('PADDOCK_API_KEYS', listOf(apiKey)) ?? [],
    trustProxy: read('PADDOCK_TRUST_PROXY', trustedProxies) ?? false,
    corsOrigins: read('PADDOCK_CORS_ORIGINS', listOf(origin)) ?? [],
    clientTimeoutMs: read('PADDOCK_CLIENT_TIMEOUT_MS', whole(100, MAX_MS)) ?? 30_000,
    shutdownMs: read('PADDOCK_SHUTDOWN_MS', whole(0, MAX_MS)) ?? 120_000,
    dataDir: read('PADDOCK_DATA_DIR', String) ?? './data',
    redisUrl: read('PADDOCK_REDIS_URL', redisUrl),
    // More than the workers, so that the next submission is ready when one ends.
    batchConcurrency: read('PADDOCK_BATCH_CONCURRENCY', whole(0, 4096)) ?? 2 * engineSettings.workers,
    retention: {
      maxAgeMs: (read('PADDOCK_RETENTION_HOURS', whole(1, 1_000_000)) ?? 7 * 24) * 3_600_000,
      maxBytes: read('PADDOCK_RETENTION_BYTES', whole(1)) ?? 2048 * MIB,
    },
    live: {
      runs: read('PADDOCK_LIVE_RUNS', whole(0, 4096)) ?? 16,
      runsPerCaller: read('PADDOCK_LIVE_RUNS_PER_CALLER', whole(1, 4096)) ?? 4,
      idleMs: read('PADDOCK_LIVE_IDLE_MS', whole(100, MAX_MS)) ?? 120_000,
      maxMs: read('PADDOCK_LIVE_TOTAL_MS', whole(100, MAX_MS)) ?? 1_800_000,
    },
    callbackHosts: read('PADDOCK_CALLBACK_HOSTS', listOf(callbackHost)) ?? [],
    callbackSecret: read('PADDOCK_CALLBACK_SECRET', String),
  };
}
