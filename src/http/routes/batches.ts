import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Batches, Submitter } from '../../batches/batches.js';
import { csvLine } from '../../batches/csv.js';
import type { PackedRequest } from '../../batches/packing.js';
import type { Batch, BatchHeader, NamedJudgement } from '../../batches/store.js';
import { judgementCells, judgementHeadings } from '../../judge/table.js';
import { Intake } from '../intake.js';
import { submitterOf } from '../plugins/access.js';
import { LargeBody, MAX_BATCH_BODY_BYTES } from '../plugins/bodies.js';
import { callerGone } from '../plugins/lifecycle.js';
import { Problem } from '../problem.js';
import { batchBody, MAX_ID_LENGTH, packBody } from '../schemas/batch-request.js';
import { batchStatus, statusOf } from '../schemas/batches.js';
import { judgementFields } from '../schemas/judging.js';
import { refusals } from '../schemas/refusals.js';
import type { Services } from '../services.js';
import { sendJsonList, sendPieces } from '../streaming.js';
import type { App } from '../types.js';

const MAX_WAIT_SECONDS = 60;
const MAX_PAGE = 1000;

const tags = ['Batches'];
const params = z.object({ id: z.string().describe('From the answer to POST /v1/batches.') });

function submitter(request: FastifyRequest): Submitter {
  return submitterOf(request, 'batch');
}

function found<Found>(value: Found | undefined): Found {
  if (value === undefined)
    throw new Problem(404, 'id: there is no such batch; it may have been deleted, or have expired');
  return value;
}

async function* csvTable(
  batches: Batches,
  batch: Batch,
  testNames: string[],
): AsyncGenerator<string, undefined> {
  yield csvLine(['id', ...judgementHeadings(testNames)]);
  for await (const json of batches.results(batch, 0, batch.total)) {
    const result = JSON.parse(json) as NamedJudgement;
    yield csvLine([result.id, ...judgementCells(result, testNames.length)]);
  }
}

export function batchRoutes(app: App, { batches, settings }: Services): void {
  const intake = new Intake(settings);
  app.addHook('onClose', () => intake.close());

  app.post('/v1/batches', {
    bodyLimit: MAX_BATCH_BODY_BYTES,
    config: { readsLargeBodies: true },
    schema: {
      tags,
      operationId: 'createBatch',
      summary: 'Store many programs, to be judged against the same tests',
      headers: z.looseObject({
        'idempotency-key': z
          .string()
          .min(1)
          .max(MAX_ID_LENGTH)
          .describe('Repeating it gives the same batch.')
          .optional(),
      }),
      body: batchBody(settings),
      response: {
        202: z.object({
          id: z.string(),
          callbackSecret: z
            .string()
            .describe('Signs the callback, unless the service has a secret of its own.')
            .optional(),
        }),
        ...refusals('paddock', 422),
      },
    },
    async handler(request, reply) {
      const { body, headers } = request;
      const key = headers['idempotency-key'];
      const isKeyed = key !== undefined;
      const create = (packed: PackedRequest): Promise<BatchHeader> =>
        batches.create(submitter(request), packed, key);
      const { id, callback } = await (body instanceof LargeBody
        ? body.use(async (bytes) => create(await intake.read(bytes, isKeyed)))
        : create(packBody(body, settings, isKeyed)));
      return reply
        .code(202)
        .header('location', `/v1/batches/${id}`)
        .send({ id, callbackSecret: callback?.secret });
    },
  });

  app.get('/v1/batches/:id', {
    schema: {
      tags,
      operationId: 'getBatch',
      summary: 'See how far a batch has got',
      params,
      querystring: z.strictObject({
        wait: z.coerce
          .number()
          .min(0)
          .max(MAX_WAIT_SECONDS)
          .describe('Seconds to hold the answer until it is done.')
          .default(0),
      }),
      response: { 200: batchStatus, ...refusals('paddock', 404) },
    },
    async handler(request) {
      const wait = { ms: request.query.wait * 1000, signal: callerGone(request) };
      return statusOf(found(await batches.waitFor(submitter(request), request.params.id, wait)));
    },
  });

  const trimmed = z.literal(true).describe('The store had room for its verdicts and points only.').optional();
  const page = z.object({
    total: z.number(),
    results: z.array(z.object({ id: z.string(), ...judgementFields, trimmed })),
  });
  app.get('/v1/batches/:id/results', {
    schema: {
      tags,
      operationId: 'getResults',
      summary: "Fetch a batch's results, in the order submitted",
      description: '`offset` and `limit` count submissions. Those that have no result yet are left out.',
      params,
      querystring: z.strictObject({
        offset: z.coerce.number().int().min(0).default(0),
        limit: z.coerce.number().int().min(1).max(MAX_PAGE).default(100),
        format: z.enum(['json', 'csv']).describe('CSV gives all the results.').default('json'),
      }),
      response: {
        200: {
          description: 'The results',
          content: { 'application/json': { schema: page }, 'text/csv': { schema: z.string() } },
        },
        ...refusals('paddock', 404),
      },
    },
    async handler(request, reply) {
      const batch = found(await batches.find(submitter(request), request.params.id));
      const { offset, limit, format } = request.query;
      if (format === 'json')
        return sendJsonList(reply, { total: batch.total }, 'results', batches.results(batch, offset, limit));
      const testNames = found(await batches.spec(batch)).rubric.tests.map(({ name }) => name);
      reply.header('content-disposition', `attachment; filename="${batch.id}.csv"`);
      return sendPieces(reply, 'text/csv', csvTable(batches, batch, testNames));
    },
  });

  app.delete('/v1/batches/:id', {
    schema: {
      tags,
      operationId: 'deleteBatch',
      summary: 'Cancel a batch and forget it',
      params,
      response: { 204: z.undefined().describe('It is gone.'), ...refusals('paddock', 404) },
    },
    async handler(request, reply) {
      await batches.remove(found(await batches.find(submitter(request), request.params.id)));
      return reply.code(204).send(undefined);
    },
  });
}
