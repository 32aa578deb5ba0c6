import { onTestFinished } from 'vitest';
import { ENDLESS } from './judging.js';
import { FOREVER, NO_LIMITS } from './service.js';

export const KEYED = { ...NO_LIMITS, PADDOCK_API_KEYS: 'a,b', PADDOCK_RATE_LIMIT: '0' };

/** Keeps `count` runs in flight until the test ends. Gives the statuses of their answers so far. */
export function flood(url, count, headers, timeMs) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const statuses = [];
  const body = JSON.stringify({ language: 'hades', source: ENDLESS, limits: { ...FOREVER, timeMs } });
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
    signal: controller.signal,
  };
  const keepOn = async () => {
    while (statuses.at(-1) !== 503) statuses.push((await fetch(`${url}/v1/run`, request)).status);
  };
  for (let index = 0; index < count; index++) keepOn().catch(() => undefined);
  return statuses;
}
