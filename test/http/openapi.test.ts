import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { apiDescription, checkAnswer } from '../support/openapi.js';
import { expectProblem, startService, useService } from '../support/service.js';

const service = useService();

async function operations() {
  const { document } = await apiDescription(service.url);
  return Object.entries<any>(document.paths).flatMap(([template, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({
      ...operation,
      method,
      path: template.replace(/\{\w+\}/, '1'),
    })),
  );
}

test('a field is listed as required exactly if a request is refused without it', async () => {
  const withBodies = (await operations()).filter(({ requestBody }) => requestBody);
  expect(withBodies.length).toBeGreaterThanOrEqual(7);
  for (const { method, path, requestBody } of withBodies) {
    const { required, examples, example = examples?.[0] } = requestBody.content['application/json'].schema;
    const body = example ?? requestBody.content['application/json'].example;
    const needed = [];
    for (const field of Object.keys(body)) {
      if (!(await service.http[method](path).send({ ...body, [field]: undefined })).ok) needed.push(field);
    }
    expect([requestBody.required, required?.toSorted()], path).toEqual([true, needed.toSorted()]);
  }
});

test("every route's refusals are listed", async () => {
  const keyed = await startService({ PADDOCK_API_KEYS: 'k', PADDOCK_RATE_LIMIT: '0' });
  const limited = await startService({ PADDOCK_RATE_LIMIT: '1' });
  const statuses = new Set();
  for (const { method, path } of await operations()) {
    const requests = [keyed, limited, service].map(
      ({ http }) =>
        () =>
          http[method](path),
    );
    if (method !== 'get' && method !== 'head') {
      const sending = (type, body) => () => service.http[method](path).type(type).send(body);
      requests.push(
        sending('xml', '<a/>'),
        sending('json', '{'),
        sending('json', `[${'0,'.repeat(200_001)}0]`),
      );
    }
    for (const request of requests) statuses.add((await request()).status);
  }
  expect([...statuses].toSorted()).toEqual([200, 400, 401, 403, 404, 413, 415, 422, 429]);
});

test('the pages come with their policy and files, and a missing one is a problem', async () => {
  const { http } = service;
  const page = await http.get('/docs').expect(200);
  expect(page.headers).toMatchObject({
    'content-security-policy': expect.stringContaining("default-src 'none'"),
    'x-request-id': expect.any(String),
  });
  const style = `/${/href="[./]*(docs\/static\/swagger-ui\.css)"/.exec(page.text)[1]}`;
  const { headers, text } = await http.get(style).expect(200);
  expect([headers['content-type'], Buffer.byteLength(text)]).toEqual([
    expect.stringContaining('text/css'),
    Number(headers['content-length']),
  ]);
  await http.get(style).set('if-none-match', headers.etag).expect(304);
  await http.head(style).expect(200);
  expect((await http.get('/docs/json')).body).toEqual(parse((await http.get('/openapi.yaml')).text));
  expectProblem(await http.get('/docs/static/nothing.js'), 404, 'GET /docs/static/nothing.js');
  // Other clients would resolve the dots themselves.
  const [climbing] = await once(get(service.url, { path: '/docs/../v1/languages' }), 'response');
  expect(climbing.resume().statusCode).toBe(404);
});

test.each([
  [{ status: 418 }, 'does not list that'],
  [{ status: 200, type: 'text/html', text: 'ok' }, 'text/html'],
  [{ status: 200, type: 'application/json', text: '{}', body: {} }, 'required'],
])('the check of answers refuses %j', async (answer: any, why) => {
  const api = await apiDescription(service.url);
  expect(() => checkAnswer(api, 'get', `${service.url}/healthz`, answer)).toThrow(why);
});
