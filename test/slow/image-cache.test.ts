import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { paddock } from '../support/processes.js';
import { scratch } from '../support/service.js';

test('a run takes the same steps with an image that is made, cached or cannot be cached', async () => {
  const cache = scratch({ file: '' });
  const source = 'for (let n = 0; n < 1000; n++); console.log(performance.now())';
  const runWith = (PADDOCK_CACHE_DIR) =>
    paddock(['run', '-l', 'js', '-e', source], { env: { PADDOCK_CACHE_DIR } });
  const made = await runWith(cache);
  expect(made).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(cache).sort()).toEqual(['file', expect.stringMatching(/^javascript@/)]);
  expect(await runWith(cache)).toEqual(made);
  expect(await runWith(`${cache}/file/below`)).toEqual(made);
});
