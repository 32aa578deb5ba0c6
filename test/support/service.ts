import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { buildApp } from '../../src/http/app.js';
import { readSettings } from '../../src/http/settings.js';
import { checkedClient } from './openapi.js';

/** A folder that lasts for the test, holding these files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'paddock-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries<any>(files)) {
    mkdirSync(join(folder, name.endsWith('/') ? name : dirname(name)), { recursive: true });
    if (!name.endsWith('/')) writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function openService(environment) {
  const dataDir = mkdtempSync(join(tmpdir(), 'paddock-test-'));
  const logged: string[] = [];
  const settings = readSettings({
    PADDOCK_WORKERS: '1',
    PADDOCK_DATA_DIR: dataDir,
    PADDOCK_SHUTDOWN_MS: '0',
    ...environment,
  });
  const app = await buildApp(settings, pino({ level: 'debug' }, { write: (line) => void logged.push(line) }));
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const close = async () => {
    await app.close();
    rmSync(dataDir, { recursive: true, force: true });
  };
  return { app, url, logged, http: await checkedClient(url), close };
}

/** The real service, with real workers, on loopback until the test ends. */
export async function startService(environment = {}) {
  const service = await openService(environment);
  onTestFinished(service.close);
  return service;
}

/** The same, for all the tests of a file or group. */
export function useService(environment = {}) {
  const service: any = {};
  beforeAll(async () => void Object.assign(service, await openService(environment)));
  afterAll(() => service.close());
  return service;
}

export function expectProblem(response, status, detail) {
  expect(response.headers['content-type']).toMatch(/^application\/problem\+json/);
  expect(response.body).toEqual({
    type: 'about:blank',
    title: expect.any(String),
    status,
    detail: expect.stringContaining(detail),
  });
  expect(response.status).toBe(status);
}

export async function metric(http, name) {
  const line = (await http.get('/metrics')).text.split('\n').find((each) => each.startsWith(`${name} `));
  return line && Number(line.split(' ').at(-1));
}

/** Settings under which a program can run until it is stopped. */
export const NO_LIMITS = { PADDOCK_MAX_STEPS: '100000000000000', PADDOCK_MAX_TIME_MS: '1000000' };
export const FOREVER = { steps: 1e14, timeMs: 1_000_000 };
