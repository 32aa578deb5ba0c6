/** The refusals in the API's description. */
import type { FastifySchema, RouteOptions } from 'fastify';
import { z } from 'zod';
import { JOBE_STATUSES } from '../problem.js';
import type { Dialect } from '../types.js';

const problem = z
  .object({ type: z.string(), title: z.string(), status: z.number(), detail: z.string() })
  .meta({ id: 'Problem', description: 'RFC 9457.' });

const CONTENT: Record<Dialect, object> = {
  paddock: { 'application/problem+json': { schema: problem } },
  judge0: { 'application/json': { schema: z.object({ error: z.string() }).meta({ id: 'Judge0Error' }) } },
  piston: { 'application/json': { schema: z.object({ message: z.string() }).meta({ id: 'PistonError' }) } },
  jobe: { 'application/json': { schema: z.string() } },
};

const MEANINGS = {
  400: 'The request breaks a rule, which the answer names.',
  401: 'The service has keys, and this request has none of them.',
  404: 'There is no such thing for this key.',
  413: 'The body or one of its fields is too large.',
  415: 'The body has a type or an encoding that this route does not take.',
  422: 'The idempotency key was used for a different request.',
  429: 'Over the rate limit. See Retry-After.',
  500: 'A fault of ours, such as a dead worker.',
  503: 'The queue is full, the store is unavailable or the service is stopping. See Retry-After.',
};

type Status = keyof typeof MEANINGS;

const BEFORE_ROUTING = {
  description:
    'The request was refused before it reached the route: it came too slowly, or is not valid HTTP.',
  content: CONTENT.paddock,
};

/** For a route's `response`. Those that follow from its shape are added by `withRefusals`. */
export function refusals(dialect: Dialect, ...statuses: Status[]): object {
  return Object.fromEntries(
    statuses.map((status) => [
      (dialect === 'jobe' && JOBE_STATUSES[status]) || status,
      { description: MEANINGS[status], content: CONTENT[dialect] },
    ]),
  );
}

/** Adds what the hooks and parsers in front of a route can answer. */
export function withRefusals(schema: FastifySchema, { method, config = {} }: RouteOptions): FastifySchema {
  const { dialect = 'paddock', isPublic, isHealth } = config;
  const statuses: Status[] = [];
  if (!isHealth) statuses.push(500, 503);
  if (!isPublic) statuses.push(401, 429);
  if (schema.querystring) statuses.push(400);
  if (method === 'HEAD') statuses.push(400);
  else if (method !== 'GET') statuses.push(400, 413, 415);
  const response = {
    ...refusals(dialect, ...statuses),
    ...(schema.response as object),
    default: BEFORE_ROUTING,
  };
  return { ...schema, response };
}
