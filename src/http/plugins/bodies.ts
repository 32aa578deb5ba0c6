import type { IncomingMessage } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { KIB, MIB } from '../../run/limits.js';
import { Problem } from '../problem.js';
import type { App, Dialect } from '../types.js';
import { callerOf } from './access.js';
import { BodyBudget } from './body-budget.js';
import { parseForm, parseMultipart } from './forms.js';
import { keepingDigits, parseJson, textOf } from './json.js';

export const MAX_BODY_BYTES = 16 * MIB;
export const MAX_BATCH_BODY_BYTES = 64 * MIB;

/** These are let in whatever others hold, and are not counted. */
const SMALL_BODY_BYTES = 64 * KIB;

/** Reading more takes the main thread for tens of milliseconds. */
const LARGE_BODY_BYTES = 256 * KIB;

/** A refused body is read on to this multiple of the limit: a client that is cut off never sees the answer. */
const DRAIN_FACTOR = 2;

/** A body that has been neither parsed nor checked, for a route that has `readsLargeBodies`. */
export class LargeBody {
  constructor(
    private readonly bytes: Buffer<ArrayBuffer>,
    private readonly budget: BodyBudget,
    private readonly caller: string,
  ) {}

  /** Its bytes count against its caller until the work ends. */
  async use<Result>(work: (bytes: Buffer<ArrayBuffer>) => Promise<Result>): Promise<Result> {
    const { length } = this.bytes;
    this.budget.add(this.caller, length);
    try {
      return await work(this.bytes);
    } finally {
      this.budget.add(this.caller, -length);
    }
  }
}

function formatOf(contentType: string, dialect: Dialect | undefined): 'json' | 'form' | 'multipart' {
  if (contentType === 'application/json') return 'json';
  const type = contentType.split(';', 1)[0]?.trim().toLowerCase();
  if (type === 'application/json') return 'json';
  if (dialect === 'piston' && type === 'text/plain') return 'json';
  if (dialect === 'judge0' && type === 'application/x-www-form-urlencoded') return 'form';
  if (dialect === 'judge0' && type === 'multipart/form-data') return 'multipart';
  throw new Problem(415, 'Content-Type: must be application/json');
}

function decode(request: FastifyRequest, bytes: Buffer<ArrayBuffer>, budget: BodyBudget): unknown {
  if (bytes.length === 0) return undefined;
  const { 'content-type': contentType = '', 'content-encoding': encoding = 'identity' } = request.headers;
  const { dialect, readsLargeBodies } = request.routeOptions.config;
  const format = formatOf(contentType, dialect);
  if (encoding !== 'identity') {
    throw new Problem(415, 'Content-Encoding: compressed bodies are not supported');
  }
  if (bytes.length > LARGE_BODY_BYTES && readsLargeBodies)
    return new LargeBody(bytes, budget, callerOf(request));
  if (format === 'multipart') return parseMultipart(bytes, contentType);
  const text = textOf(bytes);
  if (format === 'form') return parseForm(text);
  return parseJson(dialect === 'judge0' ? keepingDigits(text) : text);
}

/** Copies a large body together as it arrives: at its end, that would be one long stall. */
class Gathering {
  private length = 0;
  private readonly chunks: Buffer[] = [];
  private whole: Buffer<ArrayBuffer> | undefined;

  /** Memory is taken only as it is written to. */
  constructor(private readonly mostBytes: number) {}

  add(chunk: Buffer): void {
    if (!this.whole && this.length + chunk.length > LARGE_BODY_BYTES) {
      this.whole = Buffer.allocUnsafeSlow(this.mostBytes);
      Buffer.concat(this.chunks.splice(0)).copy(this.whole);
    }
    if (this.whole) chunk.copy(this.whole, this.length);
    else this.chunks.push(chunk);
    this.length += chunk.length;
  }

  bytes(): Buffer<ArrayBuffer> {
    if (this.whole) return this.whole.subarray(0, this.length);
    return this.chunks.length === 1 ? (this.chunks[0] as Buffer<ArrayBuffer>) : Buffer.concat(this.chunks);
  }
}

/** Reads a body within the route's limit, and within a budget that all requests share. */
function read(
  request: FastifyRequest,
  stream: IncomingMessage,
  budget: BodyBudget,
): Promise<Buffer<ArrayBuffer>> {
  const limit = request.routeOptions.bodyLimit;
  const statedBytes = Number(request.headers['content-length']);
  const tooLarge = (): Problem => new Problem(413, `body: must be at most ${limit} bytes`);
  if (statedBytes > limit * DRAIN_FACTOR) return Promise.reject(tooLarge());

  return new Promise((resolve, reject) => {
    let body: Gathering | Problem = new Gathering(Math.min(statedBytes || limit, limit));
    let received = 0;
    /** What it holds of the budget. */
    let held: { caller: string; bytes: number } | undefined;
    const release = (): void => {
      if (held) budget.add(held.caller, -held.bytes);
      held = undefined;
    };
    const refuse = (problem: Problem): Problem => {
      release();
      return body instanceof Problem ? body : (body = problem);
    };
    const hold = (): void => {
      held ??= { caller: callerOf(request), bytes: 0 };
      if (budget.isSpentFor(held.caller))
        return void refuse(new Problem(503, 'Too many large requests are arriving at once'));
      budget.add(held.caller, received - held.bytes);
      held.bytes = received;
    };
    stream.on('data', (chunk: Buffer) => {
      received += chunk.length;
      if (received > limit) refuse(tooLarge());
      if (received > SMALL_BODY_BYTES && body instanceof Gathering) hold();
      if (body instanceof Gathering) body.add(chunk);
      else if (received > limit * DRAIN_FACTOR) reject(body);
    });
    stream.on('end', () => {
      release();
      if (body instanceof Problem) return reject(body);
      resolve(body.bytes());
      // The request may wait long for a worker, and need not hold its bytes meanwhile.
      body = new Gathering(0);
    });
    stream.on('error', () => reject(refuse(new Problem(400, 'body: it ended early'))));
  });
}

export function parseBodies(app: App): void {
  const budget = new BodyBudget();
  const parse = async (request: FastifyRequest, stream: IncomingMessage): Promise<unknown> => {
    const bytes = await read(request, stream, budget);
    return request.is404 ? undefined : decode(request, bytes, budget);
  };
  app.removeAllContentTypeParsers();
  // Fastify finds a parser sooner by its type than by the wildcard.
  for (const type of ['application/json', '*']) app.addContentTypeParser(type, parse);
}
