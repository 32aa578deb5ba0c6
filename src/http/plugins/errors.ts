import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { KeyReused } from '../../batches/batches.js';
import { StoreUnavailable } from '../../batches/store.js';
import { clip } from '../../run/source-text.js';
import { Cancelled, Overloaded, WorkerFailure } from '../../sandbox/errors.js';
import { JOBE_STATUSES, Problem } from '../problem.js';

const PROBLEM_TYPE = 'application/problem+json';
const RETRY_AFTER_SECONDS = 1;
const MAX_DETAIL_UNITS = 1000;

export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Overloaded || error instanceof StoreUnavailable)
    return new Problem(503, error.message);
  if (error instanceof Cancelled) return new Problem(503, 'The work was stopped before it ended');
  if (error instanceof KeyReused)
    return new Problem(422, 'Idempotency-Key: it was used before, with a different request');
  if (error instanceof WorkerFailure)
    return new Problem(500, 'The worker failed while it ran this program; try again');
  const { statusCode = 500, message } = error as FastifyError;
  return statusCode >= 400 && statusCode < 500
    ? new Problem(statusCode, message)
    : new Problem(500, 'Something failed on our side');
}

function problemBody(status: number, detail: string): object {
  return { type: 'about:blank', title: STATUS_CODES[status], status, detail };
}

/** The one place where an error becomes a response. */
export function sendError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { statusCode, message } = problemOf(error);
  const detail = clip(message, MAX_DETAIL_UNITS);
  if (statusCode === 500) request.log.error({ err: error }, 'request failed');
  if (statusCode === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
  if (statusCode === 401) reply.header('www-authenticate', 'Bearer');
  reply.code(statusCode).removeHeader('content-disposition').removeHeader('content-type');

  const dialect = request.routeOptions.config?.dialect;
  if (dialect === 'judge0') reply.send({ error: detail });
  else if (dialect === 'piston') reply.send({ message: detail });
  else if (dialect === 'jobe')
    reply
      .code(JOBE_STATUSES[statusCode] ?? statusCode)
      .type('application/json')
      .send(JSON.stringify(detail));
  else reply.type(PROBLEM_TYPE).send(JSON.stringify(problemBody(statusCode, detail)));
}

const CONNECTION_PROBLEMS: Partial<Record<string, [number, string]>> = {
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request did not arrive in time'],
  HPE_HEADER_OVERFLOW: [431, 'The headers are too large'],
};

/** For what goes wrong before there is a request to reply to. */
export function sendConnectionError(error: Error & { code: string }, socket: Socket): void {
  const [status, detail] = CONNECTION_PROBLEMS[error.code] ?? [400, 'The request is not valid HTTP'];
  const body = JSON.stringify(problemBody(status, detail));
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nConnection: close\r\nContent-Type: ${PROBLEM_TYPE}`;
  if (socket.writable) socket.write(`${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
  socket.destroy();
}

export function handleErrors(app: FastifyInstance): void {
  app.setErrorHandler(sendError);
  app.setNotFoundHandler((request) => {
    throw new Problem(404, `There is no route ${request.method} ${request.url.split('?', 1).join('')}`);
  });
}
