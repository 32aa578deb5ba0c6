/** format-1 holds stores that release 0.1.0 wrote, one batch cut off by SIGKILL, with the answers that it gave. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Connection } from '../../src/batches/sqlite/connection.js';
import { numbered, numberTest } from '../support/judging.js';
import { startRedis } from '../support/processes.js';
import { expectProblem, scratch, startService } from '../support/service.js';

const fixture = (name) => readFileSync(new URL(`format-1/${name}`, import.meta.url));

const OLD_STORES = {
  async sqlite() {
    const folder = scratch({ 'paddock.sqlite': fixture('paddock.sqlite') });
    const sql = new Connection(join(folder, 'paddock.sqlite'));
    const swapFormat = (format) => {
      const { user_version } = sql.get<any>('PRAGMA user_version');
      sql.script(`PRAGMA user_version = ${format}`);
      return user_version;
    };
    return { settings: { PADDOCK_DATA_DIR: folder }, swapFormat };
  },
  async redis(context) {
    const dir = scratch({ 'dump.rdb': fixture('dump.rdb') });
    const redis = await startRedis(context, { dir, options: ['--appendonly', 'no'] });
    const swapFormat = async (format) => Number(await redis.call('GETSET', 'paddock:format', format));
    return { settings: { PADDOCK_REDIS_URL: redis.url }, swapFormat };
  },
};

describe.each(Object.entries(OLD_STORES))('%s', (name, oldStore) => {
  const { keyed, answers, unfinished, queuedToken } = JSON.parse(String(fixture(`${name}.json`)));

  test('format 1 opens whole, finishes its work, knows its idempotency keys and becomes format 2', async (context) => {
    const { settings, swapFormat } = await oldStore(context);
    expect(await swapFormat(1)).toBe(1);
    const { http } = await startService({
      ...settings,
      PADDOCK_API_KEYS: 'teacher',
      PADDOCK_RETENTION_HOURS: '1000000',
    });
    http.auth('teacher', { type: 'bearer' });

    for (const [path, answer] of Object.entries(answers)) {
      const { type, text, body } = await http.get(path);
      expect(type === 'text/csv' ? text : body, path).toEqual(answer);
    }
    for (const { key, body, id } of keyed) {
      const repeat = () => http.post('/v1/batches').set('idempotency-key', key);
      expect((await repeat().send(body)).body).toEqual({ id });
      // Large enough to be read in another thread.
      expect((await repeat().type('json').send(JSON.stringify(body).padEnd(300_000))).body).toEqual({ id });
      expectProblem(
        await repeat().send({ ...body, tests: [numberTest, numberTest] }),
        422,
        'Idempotency-Key',
      );
    }
    for (const [id, count] of Object.entries(unfinished)) {
      expect((await http.get(`/v1/batches/${id}?wait=60`)).body).toMatchObject({
        state: 'done',
        completed: count,
      });
      const { results } = (await http.get(`/v1/batches/${id}/results`)).body;
      expect(results.map((result) => [result.id, result.tests[0].stdout])).toEqual(
        numbered(count).map((each, index) => [each.id, `${index}\n`]),
      );
    }
    expect((await http.get(`/submissions/${queuedToken}`)).body.stdout).toBe('7\n');
    expect(await swapFormat(2)).toBe(2);
  });

  test('a newer format is refused', async (context) => {
    const { settings, swapFormat } = await oldStore(context);
    await swapFormat(3);
    await expect(startService(settings)).rejects.toThrow('has format 3');
  });
});
