import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/languages/registry.js';
import { MIB } from '../../src/run/limits.js';
import { expectExamplesToRun } from '../support/listed-examples.js';
import { serve } from '../support/processes.js';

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
