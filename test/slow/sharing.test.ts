import { describe, expect, test } from 'vitest';
import { createBatch, expectOneResultEach } from '../support/faults.js';
import { flood, KEYED } from '../support/floods.js';
import { ENDLESS, numbered, SLOW } from '../support/judging.js';
import { STORES } from '../support/processes.js';
import { FOREVER, metric, startService } from '../support/service.js';

const judge0 = async (http, source_code) =>
  (await http.post('/submissions?wait=true').send({ language_id: 1004, source_code })).body.stdout;

describe.each(Object.entries(STORES))('on %s', (_, newStore) => {
  test.for(['a', 'b'])(
    "beside a's flood of runs, the Judge0 submission and the batch of %s end",
    async (key, context) => {
      const { http, url } = await startService({ ...(await newStore(context)), ...KEYED });
      const statuses = flood(url, 5, { authorization: 'Bearer a' }, 100);
      await expect.poll(() => statuses.length).toBeGreaterThan(0);
      http.auth(key, { type: 'bearer' });
      expect(await judge0(http, `${SLOW} print(1)`)).toBe('1\n');
      await expectOneResultEach(http, (await createBatch(http, numbered(2, SLOW))).headers.location, 2);
    },
  );

  test("endless submissions hold up neither Judge0's short ones nor another key's short batch", async (context) => {
    const { http } = await startService({ ...(await newStore(context)), ...KEYED });
    http.auth('a', { type: 'bearer' });
    for (let count = 0; count < 3; count++) {
      await createBatch(http, numbered(5, ENDLESS), { limits: FOREVER }).expect(202);
      await http
        .post('/submissions')
        .send({ language_id: 1004, source_code: ENDLESS, cpu_time_limit: 1000 })
        .expect(201);
    }
    await expect.poll(() => metric(http, 'paddock_queue_depth')).toBe(4);
    expect(await judge0(http, 'print(1)')).toBe('1\n');
    http.auth('b', { type: 'bearer' });
    await expectOneResultEach(http, (await createBatch(http, numbered(20))).headers.location, 20);
  });
});
