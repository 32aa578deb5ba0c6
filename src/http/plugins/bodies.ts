import type { IncomingMessage } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { KIB, MIB } from '../../run/limits.js';
import { fromUtf8 } from '../encodings.js';
import { Problem } from '../problem.js';
import type { App } from '../types.js';
import { parseJson } from './json.js';

export const MAX_BODY_BYTES = 16 * MIB;
export const MAX_BATCH_BODY_BYTES = 64 * MIB;

/** All the bodies that are still arriving may hold this much. Small ones are let in regardless. */
const MAX_ARRIVING_BYTES = 256 * MIB;
const SMALL_BODY_BYTES = 64 * KIB;

/** A refused body is read on to this multiple of the limit: a client that is cut off never sees the answer. */
const DRAIN_FACTOR = 2;

function formatOf(request: FastifyRequest): 'json' | 'form' {
  const { dialect } = request.routeOptions.config;
  const type = request.headers['content-type']?.split(';', 1)[0]?.trim().toLowerCase();
  if (type === 'application/json') return 'json';
  if (dialect === 'piston' && type === 'text/plain') return 'json';
  if (dialect === 'judge0' && type === 'application/x-www-form-urlencoded') return 'form';
  throw new Problem(415, 'Content-Type: must be application/json');
}

function decode(request: FastifyRequest, bytes: Buffer): unknown {
  if (bytes.length === 0) return undefined;
  const format = formatOf(request);
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new Problem(415, 'Content-Encoding: compressed bodies are not supported');
  }
  const text = fromUtf8(bytes);
  if (text === undefined) throw new Problem(400, 'body: is not valid UTF-8');
  return format === 'json'
    ? parseJson(text)
    : Object.fromEntries(new URLSearchParams(text.split('&', 100).join('&')));
}

/** Reads bodies within the route's limit, and within a budget that all requests share. */
class BodyReader {
  private arrivingBytes = 0;

  read(request: FastifyRequest, stream: IncomingMessage): Promise<Buffer> {
    const limit = request.routeOptions.bodyLimit;
    const tooLarge = (): Problem => new Problem(413, `body: must be at most ${limit} bytes`);
    if (Number(request.headers['content-length']) > limit * DRAIN_FACTOR) return Promise.reject(tooLarge());

    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let received = 0;
      let held = 0;
      let refusal: Problem | undefined;
      const release = (): Buffer[] => {
        this.arrivingBytes -= held;
        held = 0;
        return chunks.splice(0);
      };
      stream.on('data', (chunk: Buffer) => {
        received += chunk.length;
        if (received > limit) refusal ??= tooLarge();
        if (received > SMALL_BODY_BYTES && this.arrivingBytes > MAX_ARRIVING_BYTES) {
          refusal ??= new Problem(503, 'Too many large requests are arriving at once');
        }
        if (refusal) {
          release();
          if (received > limit * DRAIN_FACTOR) reject(refusal);
          return;
        }
        chunks.push(chunk);
        held += chunk.length;
        this.arrivingBytes += chunk.length;
      });
      stream.on('end', () => (refusal ? reject(refusal) : resolve(Buffer.concat(release()))));
      stream.on('error', () => {
        release();
        reject(new Problem(400, 'body: it ended early'));
      });
    });
  }
}

export function parseBodies(app: App): void {
  const reader = new BodyReader();
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', async (request: FastifyRequest, stream: IncomingMessage) => {
    const bytes = await reader.read(request, stream);
    return request.is404 ? undefined : decode(request, bytes);
  });
}
