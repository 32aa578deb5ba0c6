/** What a released version answered, in order, to a client that used only what it had. It must still hold. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as paddock from '../../src/index.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const released = JSON.parse(readFileSync(new URL('5221d57.json', import.meta.url), 'utf8'));

/** Measured, or made anew each time. */
const VARYING = /^(timeMs|time|wall_time|cpu_time|memory|token)$/;

/** Lists that later releases add to. */
const GROWING = /^\/(v1\/languages|languages|api\/v2\/runtimes)$/;

/** Later releases may add fields. */
function matcherOf(value, key, mayGrow) {
  const isVarying = VARYING.test(key) || (key === 'memoryBytes' && !mayGrow) || /^[0-9a-f-]{36}$/.test(value);
  if (isVarying && value !== null) return expect.any(value.constructor);
  if (Array.isArray(value)) {
    const items = value.map((item) => matcherOf(item, '', mayGrow));
    return mayGrow ? expect.arrayContaining(items) : items;
  }
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, matcherOf(field, name, mayGrow)]);
  return expect.objectContaining(Object.fromEntries(fields));
}

test('every released export is there', () => {
  expect(Object.keys(paddock)).toEqual(expect.arrayContaining(released.exports));
});

/** The batch and the token that the latest answers gave. */
const latest = {};

test.for<any>(released.calls)('$method $url %#', async ({ method, url, body, status, answer }) => {
  const path = url.replace(/\{(\w+)\}/, (_, name) => latest[name]);
  const response = await service.http[method.toLowerCase()](path).send(body);
  if (response.status === 202) latest['id'] = response.body.id;
  if (response.body.token) latest['token'] = response.body.token;
  expect([response.status, typeof answer === 'string' ? response.text : response.body]).toEqual([
    status,
    matcherOf(answer, '', GROWING.test(url)),
  ]);
});
