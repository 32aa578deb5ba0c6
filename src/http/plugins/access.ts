/** Keys and rate limits. */
import { createHash, timingSafeEqual } from 'node:crypto';
import rateLimit from '@fastify/rate-limit';
import type { FastifyRequest } from 'fastify';
import type { Redis } from 'ioredis';
import type { Submitter } from '../../batches/batches.js';
import { keyInProtocols } from '../live/subprotocols.js';
import { Problem } from '../problem.js';
import type { Services } from '../services.js';
import type { App, Dialect } from '../types.js';

const WINDOW_MS = 60_000;

/** Requests a minute, from one address, that have a wrong key or none. */
export const MAX_FAILED_ATTEMPTS = 30;

/** Past this a request goes uncounted, so that a slow Redis cannot hold up runs. */
const REDIS_TIMEOUT_MS = 200;

const TRACKED_CALLERS = 50_000;

function digestOf(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** The header that each API's own documentation names. */
const KEY_HEADERS: Record<Dialect, string> = {
  paddock: 'Authorization',
  piston: 'Authorization',
  judge0: 'X-Auth-Token',
  jobe: 'X-API-KEY',
};

function presentedKey({ headers, query, routeOptions, is404 }: FastifyRequest): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const keys = {
    paddock: [bearer],
    // Piston's clients send the bare key.
    piston: [bearer, headers.authorization, keyInProtocols(headers['sec-websocket-protocol'])],
    judge0: [
      headers['x-auth-token'],
      (query as Record<string, unknown> | undefined)?.['X-Auth-Token'],
      bearer,
      headers['x-rapidapi-key'],
    ],
    // Moodle repeats its headers on a second request, and Node joins them with commas.
    jobe: [headers['x-api-key']?.toString().split(',', 1)[0], bearer],
  };
  // Whoever has a right key should hear that a route is missing, not that the key is.
  const given = is404 ? Object.values(keys).flat() : keys[routeOptions.config.dialect ?? 'paddock'];
  return given.find((key): key is string => typeof key === 'string' && key !== '');
}

/** Compares digests, and all of them, so that the time taken tells nothing of any key. */
function ownerOf(key: string | undefined, known: Buffer[]): string | null {
  if (key === undefined) return null;
  const digest = digestOf(key);
  const matches = known.filter((each) => timingSafeEqual(each, digest));
  return matches.length > 0 ? digest.toString('hex') : null;
}

/** Who shares a rate limit, and a turn at the workers: a key, or else an address. */
export function callerOf({ owner, ip }: FastifyRequest): string {
  if (owner) return `key:${owner}`;
  // An IPv6 caller is its whole subnet. The library's own test for one is slow.
  return `address:${ip.includes(':') ? rateLimit.normalizeIP(ip) : ip.toLowerCase()}`;
}

export function submitterOf(request: FastifyRequest, kind: Submitter['kind']): Submitter {
  return { owner: request.owner ?? '', kind, name: callerOf(request) };
}

async function sharedCounters(app: App, { settings }: Services): Promise<Redis | undefined> {
  if (!settings.redisUrl) return undefined;
  const { connect, firstAttempt } = await import('../../batches/redis/connection.js');
  const redis = connect(settings.redisUrl, REDIS_TIMEOUT_MS);
  app.addHook('onClose', () => redis.disconnect());
  await firstAttempt(redis);
  return redis;
}

async function limitRates(app: App, services: Services): Promise<void> {
  const most = services.settings.rateLimit;
  await app.register(rateLimit, {
    global: false,
    timeWindow: WINDOW_MS,
    cache: TRACKED_CALLERS,
    redis: await sharedCounters(app, services),
    nameSpace: 'paddock:rate:',
    skipOnError: true,
    keyGenerator: callerOf,
    max: ({ owner }) => (owner === null ? Math.min(most, MAX_FAILED_ATTEMPTS) : most),
    errorResponseBuilder: ({ owner }, { max, after }) =>
      new Problem(
        429,
        `More than ${max} ${owner === null ? 'failed attempts' : 'requests'} a minute; retry in ${after}`,
      ),
  });
  const count = app.rateLimit();
  app.addHook('onRequest', async (request, reply) => {
    if (!request.routeOptions.config.isPublic) await count.call(app, request, reply);
  });
}

export async function controlAccess(app: App, services: Services): Promise<void> {
  const known = services.settings.apiKeys.map(digestOf);
  app.decorateRequest('owner', '');
  if (known.length > 0) {
    app.addHook('onRequest', (request, _, done) => {
      request.owner = ownerOf(presentedKey(request), known);
      done();
    });
  }
  // Between the two, so that failed attempts are counted.
  if (services.settings.rateLimit > 0) await limitRates(app, services);
  app.addHook('onRequest', (request, _, done) => {
    if (request.owner !== null || request.routeOptions.config.isPublic) return done();
    const header = KEY_HEADERS[request.routeOptions.config.dialect ?? 'paddock'];
    done(
      new Problem(
        401,
        `${header}: a valid key is required${header === 'Authorization' ? ', as "Bearer KEY"' : ''}`,
      ),
    );
  });
}
