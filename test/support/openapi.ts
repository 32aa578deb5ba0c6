import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import supertest from 'supertest';
import { parse } from 'yaml';

let description;

/** The document that the service gives, which another test holds openapi.yaml to. Answers are the same for all settings. */
export function apiDescription(url) {
  description ??= fetch(`${url}/openapi.yaml`).then(async (response) => {
    const document = parse(await response.text());
    const ajv = new Ajv2020({ strict: false, validateSchema: false });
    addFormats(ajv);
    return { document, ajv: ajv.addSchema(document, 'api') };
  });
  return description;
}

function templateOf(paths, path) {
  const matches = (template) => new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(path);
  return path in paths ? path : Object.keys(paths).find(matches);
}

/** Throws unless the description lists this answer. Pages, and routes that do not exist, are no part of it. */
export function checkAnswer({ document, ajv }, method, url, { status, type, text, body }) {
  const template = templateOf(document.paths, new URL(url).pathname.replace(/(.)\/$/, '$1'));
  const operation = document.paths[template]?.[method];
  if (!operation) return;
  const fail = (why) => {
    throw new Error(`${method} ${template} answered ${status}, but ${why}`);
  };
  const listed = operation.responses[status] ?? fail('openapi.yaml does not list that');
  if (method === 'head' || (!listed.content && !text)) return;
  if (!listed.content?.[type]) fail(`openapi.yaml does not list "${type}" for it`);
  const steps = ['paths', template, method, 'responses', String(status), 'content', type, 'schema'];
  const validate = ajv.getSchema(
    `api#/${steps.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/')}`,
  );
  if (!validate(type.endsWith('json') ? body : text)) fail(JSON.stringify(validate.errors));
}

/** A client whose requests fail on any answer that the description does not allow. */
export async function checkedClient(url) {
  const api = await apiDescription(url);
  const check = (request) =>
    request.expect((response) => checkAnswer(api, request.method.toLowerCase(), request.url, response));
  return supertest.agent(url).use(check);
}
