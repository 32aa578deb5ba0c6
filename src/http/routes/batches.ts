import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Batches, type Caller, MAX_SUBMISSIONS } from '../../batches/batches.js';
import { whyRefused } from '../../batches/callback-hosts.js';
import { csvLine } from '../../batches/csv.js';
import type { Batch } from '../../batches/store.js';
import { BATCH_STDOUT_BYTES, type Judgement } from '../../judge/model.js';
import { judgementCells, judgementHeadings } from '../../judge/table.js';
import { MAX_BATCH_BODY_BYTES } from '../plugins/bodies.js';
import { callerGone } from '../plugins/lifecycle.js';
import { Problem } from '../problem.js';
import { batchStatus, statusOf } from '../schemas/batches.js';
import { arrayUpTo, problems } from '../schemas/common.js';
import { fileName, uncheckedFiles } from '../schemas/files.js';
import { judgementFields, rubricFields, rubricOf } from '../schemas/judging.js';
import type { Services } from '../services.js';
import { sendJsonList, sendPieces } from '../streaming.js';
import type { App } from '../types.js';

const MAX_WAIT_SECONDS = 60;
const MAX_PAGE = 1000;
const MAX_ID_LENGTH = 256;
const MAX_URL_LENGTH = 2048;

const tags = ['Batches'];
const params = z.object({ id: z.string().describe('From the answer to POST /v1/batches.') });

/** Only the shape is checked here: a submission that cannot be run fails alone. */
const submission = z.strictObject({
  id: z.string().min(1).max(MAX_ID_LENGTH),
  language: z.string(),
  source: z.string(),
  fileName,
  files: uncheckedFiles,
});

const EXAMPLE = {
  tests: [{ stdin: '4', expected: '8' }],
  submissions: [
    { id: 'asha', language: 'kimi', source: '(* 2 (read-int))' },
    { id: 'ben', language: 'hades', source: 'print(int(input()) + 2)' },
  ],
};

function callerOf({ owner }: FastifyRequest): Caller {
  return { owner: owner ?? '', kind: 'batch' };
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
    const result = JSON.parse(json) as Judgement & { id: string };
    yield csvLine([result.id, ...judgementCells(result, testNames.length)]);
  }
}

export function batchRoutes(app: App, { batches, settings }: Services): void {
  const callbackUrl = z
    .string()
    .max(MAX_URL_LENGTH)
    .superRefine((url, context) => {
      const message = whyRefused(url, settings.callbackHosts);
      if (message) context.addIssue({ code: 'custom', message });
    })
    .describe('Gets a signed POST when the batch is done. Its host must be in PADDOCK_CALLBACK_HOSTS.');

  app.post('/v1/batches', {
    bodyLimit: MAX_BATCH_BODY_BYTES,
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
      body: z
        .strictObject({
          ...rubricFields(settings),
          callbackUrl: callbackUrl.optional(),
          submissions: arrayUpTo(submission, MAX_SUBMISSIONS),
        })
        .meta({ examples: [EXAMPLE] }),
      response: {
        202: z.object({
          id: z.string(),
          callbackSecret: z
            .string()
            .describe('Signs the callback, unless the service has a secret of its own.')
            .optional(),
        }),
        ...problems(400, 413, 415, 422, 503),
      },
    },
    async handler(request, reply) {
      const { body, headers } = request;
      const { id, callback } = await batches.create(callerOf(request), {
        spec: { rubric: rubricOf(body, body.submissions, settings, BATCH_STDOUT_BYTES) },
        submissions: body.submissions,
        callbackUrl: body.callbackUrl,
        idempotencyKey: headers['idempotency-key'],
      });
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
      response: { 200: batchStatus, ...problems(400, 404, 503) },
    },
    async handler(request) {
      const waitMs = request.query.wait * 1000;
      return statusOf(
        found(await batches.waitFor(callerOf(request), request.params.id, waitMs, callerGone(request))),
      );
    },
  });

  const page = z.object({
    total: z.number(),
    results: z.array(z.object({ id: z.string(), ...judgementFields })),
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
        ...problems(400, 404, 503),
      },
    },
    async handler(request, reply) {
      const batch = found(await batches.find(callerOf(request), request.params.id));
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
      response: { 204: z.undefined().describe('It is gone.'), ...problems(404, 503) },
    },
    async handler(request, reply) {
      await batches.remove(found(await batches.find(callerOf(request), request.params.id)));
      return reply.code(204).send(undefined);
    },
  });
}
