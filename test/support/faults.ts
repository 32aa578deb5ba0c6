import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { numbered, numberTest } from './judging.js';
import { background, need } from './processes.js';
import { expectProblem, metric, scratch } from './service.js';

/** A real disk of this size at `dir`, which only commands that start with `prefix` can see. It needs no privileges. */
export async function smallDisk(context, mib) {
  const dir = scratch();
  const mount = `mount -t tmpfs -o size=${mib}m none "$0" && echo mounted && exec cat`;
  const holder = background(need(context, 'unshare'), ['-rm', 'sh', '-c', mount, dir]);
  await expect.poll(() => holder.output).not.toBe('');
  if (!holder.output.includes('mounted')) {
    if (process.env.CI) throw new Error(holder.output);
    context.skip('needs user namespaces, to mount a small disk');
  }
  const { pid } = holder.child;
  const filler = `/proc/${pid}/root${dir}/filler`;
  return {
    dir,
    prefix: [need(context, 'nsenter'), '-t', String(pid), '-U', '-m', '--preserve-credentials'],
    fill: () => expect(() => writeFileSync(filler, Buffer.alloc(mib * MIB + 1))).toThrow('ENOSPC'),
    empty: () => rmSync(filler, { force: true }),
  };
}

/** A link to a Redis of the test's own. `fate` may say of each chunk sent to it: cut the link 'before' or 'after' it. */
export async function redisLink({ port }, { bytesPerSecond = Infinity } = {}) {
  const link: any = { fate: () => undefined };
  const server = createServer(async (client) => {
    const redis = connect(port, '127.0.0.1').on('error', () => client.destroy());
    redis.pipe(client);
    try {
      for await (const chunk of client) {
        const fate = link.fate(chunk.toString('latin1'));
        if (fate === 'before') break;
        if (fate === 'after') redis.unpipe(client).resume();
        redis.write(chunk);
        if (fate === 'after') break;
        if (bytesPerSecond < Infinity) await sleep((1000 * chunk.length) / bytesPerSecond);
      }
    } catch {
      // The service has gone.
    }
    redis.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  link.url = `redis://127.0.0.1:${(server.address() as any).port}`;
  return link;
}

export const createBatch = (http, submissions = numbered(1), fields = {}) =>
  http.post('/v1/batches').send({ tests: [numberTest], submissions, limits: { timeMs: 30_000 }, ...fields });

export async function expectReady(http) {
  await expect.poll(async () => (await http.get('/readyz')).status).toBe(200);
}

/** All that a store in this condition must show, and what must work regardless. */
export async function expectCondition({ http }, condition) {
  await expect.poll(() => metric(http, `paddock_store_unavailable{condition="${condition}"}`)).toBe(1);
  expectProblem(await http.get('/readyz'), 503, condition);
  expectProblem(await createBatch(http), 503, condition);
  expect((await http.post('/submissions').send({ language_id: 1005, source_code: '1' })).status).toBe(503);
  expect((await http.post('/v1/run').send({ language: 'calc', source: '1' })).body.status).toBe('ok');
}

/** For a batch of `numbered` submissions. */
export async function expectOneResultEach(http, path, count) {
  await expect
    .poll(async () => (await http.get(`${path}?wait=1`)).body, { timeout: 90_000 })
    .toMatchObject({ state: 'done', completed: count });
  const { results } = (await http.get(`${path}/results?limit=1000`)).body;
  expect(results.map(({ id, tests }) => [id, tests[0].stdout])).toEqual(
    numbered(count).map(({ id }, index) => [id, `${index}\n`]),
  );
}

/** The lines of a log that are warnings or worse. */
export function complaints(log) {
  return log.split('\n').filter((line) => /^\{"level":[456]0/.test(line));
}
