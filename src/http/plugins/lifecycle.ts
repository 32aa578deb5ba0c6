/** A request's life: its id and log line, its caller going away, and the service shutting down around it. */
import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyRequest } from 'fastify';
import { KIB } from '../../run/limits.js';
import type { CallOptions } from '../../sandbox/sandbox.js';
import { Problem } from '../problem.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';
import { callerOf } from './access.js';

const DRAIN_POLL_MS = 10;

/** A shorter answer fits in the socket's buffer, so no reader can hold it up. */
const UNBUFFERED_UNITS = 16 * KIB;

export function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

const departures = new WeakMap<Socket, AbortSignal>();

/** Aborts when the caller's connection closes. One signal serves all the requests of a connection. */
export function callerGone({ raw: { socket } }: FastifyRequest): AbortSignal {
  const known = departures.get(socket);
  if (known) return known;
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  if (socket.destroyed) controller.abort();
  else socket.once('close', () => controller.abort());
  departures.set(socket, controller.signal);
  return controller.signal;
}

/** For work that is done while the request waits. */
export function onBehalfOf(request: FastifyRequest): CallOptions {
  return { caller: callerOf(request), signal: callerGone(request) };
}

export interface Lifecycle {
  isDraining: boolean;
}

export function trackRequests(app: App, { settings, log, batches }: Services): Lifecycle {
  const lifecycle = { isDraining: false };
  let active = 0;
  const release = (): number => active--;

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    if (request.routeOptions.config.isHealth) return done();
    if (lifecycle.isDraining) return done(new Problem(503, 'The service is shutting down'));
    active++;
    reply.raw.once('close', release);
    done();
  });

  app.addHook('onSend', (_, reply, payload, done) => {
    const isSmall = !payload || (typeof payload === 'string' && payload.length < UNBUFFERED_UNITS);
    if (!isSmall) reply.raw.setTimeout(settings.clientTimeoutMs, () => reply.raw.destroy());
    done();
  });

  // The route's pattern, not the URL: ids and Judge0's query strings can be secrets.
  app.addHook('onResponse', (request, reply, done) => {
    if (!log.isLevelEnabled('info')) return done();
    const { method, routeOptions, ip } = request;
    const ms = Math.round(reply.elapsedTime * 100) / 100;
    const entry = { method, route: routeOptions.url, statusCode: reply.statusCode, ms, ip };
    request.log[routeOptions.config.isHealth ? 'debug' : 'info'](entry, 'request');
    done();
  });

  // The port stays open meanwhile, so that /readyz can tell.
  app.addHook('preClose', async () => {
    lifecycle.isDraining = true;
    const deadline = performance.now() + settings.shutdownMs;
    const stopped = batches.stop(settings.shutdownMs);
    while (active > 0 && performance.now() < deadline) await sleep(DRAIN_POLL_MS);
    await stopped;
  });
  return lifecycle;
}
