import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/registry.js';
import { MIB } from '../../src/run/limits.js';
import { expectExamplesToRun } from '../support/listed-examples.js';
import { paddock, serve } from '../support/processes.js';

test('every listed language runs its own example, under each of its names', async () => {
  await expectExamplesToRun((await serve()).http, LANGUAGES);
});

test("the process's heap flags do not reach the workers", async () => {
  const { http } = await serve({ NODE_OPTIONS: '--max-old-space-size=96' });
  const source = 'items: list = []; while (TRUE) { push(items, 1) }';
  const limits = { memoryBytes: 128 * MIB, timeMs: 30_000 };
  expect((await http.post('/v1/run').send({ language: 'hades', source, limits })).body.status).toBe(
    'memory_limit',
  );
});

test('a log that nobody reads holds up neither requests nor SIGTERM, and loses nothing if reading resumes', async () => {
  const server = await serve({ PADDOCK_TRUST_PROXY: 'true' });
  // The address is in each line, so few requests fill the pipe.
  const send = async () => {
    for (let count = 0; count < 60; count++)
      await server.http.get('/v1/languages').set('x-forwarded-for', 'x'.repeat(12_000)).expect(200);
  };
  server.child.stdout.pause();
  await send();
  server.child.stdout.resume();
  await expect.poll(() => server.output.split('x"').length - 1).toBe(60);
  server.child.stdout.pause();
  await send();
  expect(await server.stop('SIGTERM')).toBe(0);
});

test('a data folder that cannot be made gets one clear line', async () => {
  const { code, stderr } = await paddock(['serve'], {
    env: { PADDOCK_DATA_DIR: 'package.json/data', PADDOCK_WORKERS: '1' },
  });
  expect([code, stderr.split('\n')]).toEqual([
    2,
    [expect.stringContaining('paddock: PADDOCK_DATA_DIR: cannot open'), ''],
  ]);
});
