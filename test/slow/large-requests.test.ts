import { expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { createBatch } from '../support/faults.js';
import { zip } from '../support/files.js';
import { IDE_OPTIONS, numbered } from '../support/judging.js';
import { expectProblem, startService } from '../support/service.js';

test('a batch holds up to 10,000 submissions, in up to 64 MiB', async () => {
  const { http } = await startService({ PADDOCK_BATCH_CONCURRENCY: '0' });
  const { headers } = await createBatch(http, numbered(10_000, ' '.repeat(2000)));
  expect((await http.get(headers.location)).body).toMatchObject({ state: 'queued', total: 10_000 });
  expectProblem(await createBatch(http, numbered(10_001)), 400, 'submissions: must have at most 10000 items');
  expectProblem(
    await http
      .post('/v1/batches')
      .type('json')
      .send('{}'.padEnd(64 * MIB + 1)),
    413,
    '67108864',
  );
});

test('the additional files of a Judge0 batch may unpack to 64 MiB in all', async () => {
  const { http } = await startService();
  const additional_files = (await zip({ big: Buffer.alloc(8 * MIB) })).toString('base64');
  const submissions = Array(9).fill({ language_id: 71, source_code: '1', additional_files });
  expect((await http.post('/submissions/batch').send({ submissions })).status).toBe(413);
});

test("with the options of Judge0's IDE, C++ gets no precompiled header of another standard", async () => {
  const { http } = await startService();
  const source_code =
    '#include <string>\n#ifdef __cpp_lib_starts_ends_with\n#error C++20\n#endif\nint main() { return __cplusplus % 100; }';
  const { body } = await http
    .post('/submissions?wait=true&fields=*')
    .send({ language_id: 105, source_code, compiler_options: IDE_OPTIONS });
  expect(body).toMatchObject({ exit_code: 3, compile_output: null });
});
