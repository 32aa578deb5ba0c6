import { expect, test } from 'vitest';
import { KIB, MIB } from '../../src/run/limits.js';
import { createBatch, expectCondition, expectReady } from '../support/faults.js';
import { numbered } from '../support/judging.js';
import { metric, startService } from '../support/service.js';

/** What PADDOCK_RETENTION_BYTES does, on one of `STORES`. */
export function testStoreSize(newStore) {
  const LOUD = "for (i: int = 0; i < 10000; i++) { print('nineteen characters') }";
  const loudOutput = 'nineteen characters\n'.repeat(10_000);
  const small = async (context) =>
    startService({
      ...(await newStore(context)),
      PADDOCK_RATE_LIMIT: '0',
      PADDOCK_RETENTION_BYTES: String(MIB),
    });

  test('the size bounds results, which then keep their grades and say that they are trimmed', async (context) => {
    const { http } = await small(context);
    const { location } = (
      await createBatch(http, numbered(30, LOUD), { tests: [{ expected: `${loudOutput}29` }] })
    ).headers;
    expect((await http.get(`${location}?wait=60`)).body.state).toBe('done');
    const { body, text } = await http.get(`${location}/results`);
    expect(text.length).toBeLessThan(MIB);
    expect(body.results.map(({ score }) => score)).toEqual([...Array(29).fill(0), 1]);
    expect(body.results[0].tests[0].stdout).toBe(`${loudOutput}0\n`);
    expect(body.results[29]).toMatchObject({
      trimmed: true,
      verdict: 'accepted',
      tests: [{ stdout: '', stdoutTruncated: true }],
    });
  });

  test('the size makes Judge0 results wait for room, since their status needs their output', async (context) => {
    const service = await small(context);
    const { http } = service;
    const submissions = Array(8).fill({ language_id: 1004, source_code: LOUD });
    const tokens = (await http.post('/submissions/batch').send({ submissions })).body.map(
      ({ token }) => token,
    );
    await expectCondition(service, 'full');
    expect(await metric(http, 'paddock_store_bytes')).toBeLessThan(MIB + 250_000);
    // They end in any order, and deleting one that has ended is what makes room for the next.
    const collect = async (token) => {
      await expect.poll(async () => (await http.get(`/submissions/${token}`)).body.status.id).toBe(3);
      expect((await http.get(`/submissions/${token}`)).body.stdout).toBe(loudOutput);
      await http.delete(`/submissions/${token}`).expect(200);
    };
    await Promise.all(tokens.map(collect));
    await expectReady(http);
  });

  test('a small store takes all of a Judge0 batch or none', async (context) => {
    const { http } = await small(context);
    const send = (count) =>
      http
        .post('/submissions/batch')
        .send({ submissions: Array(count).fill({ language_id: 1005, source_code: '1'.padEnd(300 * KIB) }) });
    expect([(await send(4)).status, (await send(3)).status]).toEqual([503, 201]);
  });
}
