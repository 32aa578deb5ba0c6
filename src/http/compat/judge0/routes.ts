/** Judge0's submissions, each stored as a batch of one. */
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { stateOf, type Submitter } from '../../../batches/batches.js';
import { pack, type PackedRequest } from '../../../batches/packing.js';
import { type Batch, StoreUnavailable } from '../../../batches/store.js';
import { submitterOf } from '../../plugins/access.js';
import { callerGone } from '../../plugins/lifecycle.js';
import { Problem } from '../../problem.js';
import { refusals } from '../../schemas/refusals.js';
import type { Services } from '../../services.js';
import { sendJsonList } from '../../streaming.js';
import type { App } from '../../types.js';
import { Unpacker } from './additional-files.js';
import { MAX_BATCH_SIZE, Status, statusOf } from './catalog.js';
import { Complaints, submissionSchema } from './fields.js';
import { config, described, informationRoutes } from './information.js';
import { fieldsOf, present, type View } from './presentation.js';
import { batchOf } from './submission.js';

/** Past this, `wait=true` answers with the submission as it stands, and the caller can poll its token. */
const MAX_WAIT_MS = 120_000;

const EXAMPLE = {
  language_id: 1004,
  source_code: "print('hello, ', input())",
  stdin: 'Ada',
  expected_output: 'hello, Ada',
};

const switchOn = z.string().describe('`true` turns it on.').optional();
const viewQuery = z.object({
  base64_encoded: switchOn,
  fields: z.string().describe('Names separated by commas, or * for all.').optional(),
});
const createQuery = viewQuery.extend({ wait: switchOn });
type Switches = z.infer<typeof createQuery>;

const params = z.object({ token: z.string().describe('From the answer to POST /submissions.') });

const shown = z.record(z.string(), z.unknown()).describe('The fields that were asked for.');
const rejection = z
  .record(z.string(), z.array(z.string()))
  .describe('Each wrong field, with what is wrong with it.');

/** Documented, but checked by the handler: its rules depend on the query, and its errors have a shape of their own. */
function documentedAs(schema: z.ZodType, example: object): z.ZodUnknown {
  const { properties, required } = z.toJSONSchema(schema, { io: 'input' });
  return z.unknown().meta({ type: 'object', properties, required, examples: [example] });
}

function callerOf(request: FastifyRequest): Submitter {
  return submitterOf(request, 'judge0');
}

function viewOf({ fields, base64_encoded }: z.infer<typeof viewQuery>): View {
  return { fields: fieldsOf(fields), isBase64: base64_encoded === 'true' };
}

/** Judge0 reads these from the body as from the query. */
function switchesOf({ query, body }: { query: Switches; body: unknown }): Switches {
  const given = (body ?? {}) as Record<string, unknown>;
  const inBody = (name: keyof Switches): string | undefined => {
    const value = given[name] === true ? 'true' : given[name];
    return typeof value === 'string' ? value : undefined;
  };
  return {
    wait: inBody('wait'),
    base64_encoded: inBody('base64_encoded'),
    fields: inBody('fields'),
    ...query,
  };
}

function checkBatchSize(size: number): void {
  if (size === 0) throw new Problem(400, 'there should be at least one submission in a batch');
  if (size > MAX_BATCH_SIZE)
    throw new Problem(
      400,
      `number of submissions in a batch should be less than or equal to ${MAX_BATCH_SIZE}`,
    );
}

export function judge0Routes(app: App, services: Services): void {
  const { batches, settings } = services;
  const [plain, encoded] = [submissionSchema(settings, false), submissionSchema(settings, true)];

  async function read(
    body: unknown,
    isBase64: boolean,
    unpacker: Unpacker,
  ): Promise<PackedRequest | Complaints> {
    const { data, error } = (isBase64 ? encoded : plain).safeParse(body ?? {});
    const batch = error ? new Complaints(error) : await batchOf(data, settings, unpacker);
    return batch instanceof Complaints ? batch : pack(batch);
  }

  async function show(batch: Batch | undefined, view: View): Promise<Record<string, unknown>> {
    const submission = batch && (await present(batches, batch, view));
    if (!submission) throw new Problem(404, 'Not Found');
    return submission;
  }

  async function* showEach(found: (Batch | undefined)[], view: View): AsyncGenerator<string, undefined> {
    for (const batch of found) yield JSON.stringify((batch && (await present(batches, batch, view))) ?? null);
  }

  app.post('/submissions', {
    config,
    schema: {
      ...described('Create', 'Submit a program'),
      querystring: createQuery,
      body: documentedAs(plain, EXAMPLE),
      response: { 201: shown, ...refusals('judge0', 404), 422: rejection },
    },
    async handler(request, reply) {
      const switches = switchesOf(request);
      const view = viewOf(switches);
      const submission = await read(request.body, view.isBase64, new Unpacker());
      if (submission instanceof Complaints) return reply.code(422).send(submission.byField);
      const [id = ''] = await batches.createAll(callerOf(request), [submission]);
      if (switches.wait !== 'true') return reply.code(201).send({ token: id });
      try {
        const latest = await batches.waitFor(callerOf(request), id, {
          ms: MAX_WAIT_MS,
          signal: callerGone(request),
          isPatient: true,
        });
        return reply.code(201).send(await show(latest, view));
      } catch (error) {
        if (!(error instanceof StoreUnavailable)) throw error;
        // It is stored and will run, so its caller must not be told that it was refused.
        return reply.code(201).send({ token: id, status: statusOf(Status.inQueue) });
      }
    },
  });

  app.post('/submissions/batch', {
    config,
    schema: {
      ...described('CreateMany', 'Submit several programs'),
      querystring: viewQuery.pick({ base64_encoded: true }),
      body: documentedAs(z.object({ submissions: z.array(plain) }), { submissions: [EXAMPLE] }),
      response: {
        201: z.array(shown).describe('For each, its token or what is wrong with it.'),
        422: z.array(shown),
      },
    },
    async handler(request, reply) {
      const { submissions } = (request.body ?? {}) as { submissions?: unknown };
      const bodies: unknown[] = Array.isArray(submissions) ? submissions : [];
      checkBatchSize(bodies.length);
      const isBase64 = switchesOf(request).base64_encoded === 'true';
      const unpacker = new Unpacker();
      const entries: (PackedRequest | Complaints)[] = [];
      for (const body of bodies) entries.push(await read(body, isBase64, unpacker));
      const valid = entries.filter((entry): entry is PackedRequest => !(entry instanceof Complaints));
      const tokens = valid.length > 0 ? await batches.createAll(callerOf(request), valid) : [];
      const answers = entries.map((entry) =>
        entry instanceof Complaints ? entry.byField : { token: tokens[valid.indexOf(entry)] },
      );
      return reply.code(valid.length > 0 ? 201 : 422).send(answers);
    },
  });

  app.get('/submissions/batch', {
    config,
    schema: {
      ...described('ShowMany', 'Show several submissions'),
      querystring: viewQuery.extend({ tokens: z.string().describe('Separated by commas.').optional() }),
      response: { 200: z.object({ submissions: z.array(shown.nullable()) }) },
    },
    async handler(request, reply) {
      const view = viewOf(request.query);
      const tokens = String(request.headers.tokens ?? request.query.tokens ?? '')
        .split(',')
        .flatMap((token) => token.trim() || []);
      checkBatchSize(tokens.length);
      const found = await Promise.all(tokens.map((token) => batches.find(callerOf(request), token)));
      return sendJsonList(reply, {}, 'submissions', showEach(found, view));
    },
  });

  app.get('/submissions/:token', {
    config,
    schema: {
      ...described('Show', 'Show a submission'),
      params,
      querystring: viewQuery,
      response: { 200: shown, ...refusals('judge0', 404) },
    },
    async handler(request) {
      const view = viewOf(request.query);
      return show(await batches.find(callerOf(request), request.params.token), view);
    },
  });

  app.delete('/submissions/:token', {
    config,
    schema: {
      ...described('Delete', 'Delete a finished submission, and show it in base64'),
      params,
      querystring: viewQuery.pick({ fields: true }),
      response: { 200: shown, ...refusals('judge0', 404) },
    },
    async handler(request) {
      const view = { ...viewOf(request.query), isBase64: true };
      const batch = await batches.find(callerOf(request), request.params.token);
      if (batch && stateOf(batch) !== 'done') {
        const status = stateOf(batch) === 'queued' ? '1 (In Queue)' : '2 (Processing)';
        throw new Problem(400, `submission cannot be deleted because its status is ${status}`);
      }
      const submission = await show(batch, view);
      if (batch) await batches.remove(batch);
      return submission;
    },
  });

  informationRoutes(app, services);
}
