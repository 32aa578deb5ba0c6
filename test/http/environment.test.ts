import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createBatch } from '../support/faults.js';
import { numbered } from '../support/judging.js';
import { checkedClient } from '../support/openapi.js';
import { background, freePort, PADDOCK, paddock } from '../support/processes.js';
import { metric, scratch, useService } from '../support/service.js';

const service = useService({ PADDOCK_CALLBACK_HOSTS: '127.0.0.1:10080' });

test('a log on a full disk drops lines and counts them, and SIGTERM still ends the service', async () => {
  const PORT = await freePort();
  const env = { PORT, PADDOCK_WORKERS: '1', PADDOCK_DATA_DIR: scratch() };
  const { stop } = background('sh', ['-c', 'exec "$0" "$1" serve >/dev/full', process.execPath, PADDOCK], {
    env,
  });
  const url = `http://127.0.0.1:${PORT}`;
  await expect
    .poll(() =>
      fetch(`${url}/readyz`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const http = await checkedClient(url);
  for (let count = 0; count < 20; count++) await http.get('/v1/languages').expect(200);
  // A line is counted once its write has failed, and each look at the count adds a line of its own.
  let looks = 0;
  await expect
    .poll(async () => (await metric(http, 'paddock_log_lines_dropped_total')) - looks++)
    .toBeGreaterThanOrEqual(20);
  expect(await stop('SIGTERM')).toBe(0);
});

test('--jitless is refused at start', async () => {
  const { code, stderr } = await paddock(['serve'], {
    env: { NODE_OPTIONS: '--jitless', PORT: '0', PADDOCK_DATA_DIR: scratch() },
  });
  expect([code, stderr]).toEqual([2, expect.stringContaining('paddock: Node has --jitless')]);
});

test('a callback reaches a listed port that fetch will not call', async () => {
  const methods = [];
  const hook = createServer((request, response) => void response.end(String(methods.push(request.method))));
  await new Promise<void>((resolve, reject) => hook.on('error', reject).listen(10_080, '127.0.0.1', resolve));
  onTestFinished(() => void hook.close());
  await createBatch(service.http, numbered(1), { callbackUrl: 'http://127.0.0.1:10080/' }).expect(202);
  await expect.poll(() => methods).toEqual(['POST']);
});

test('an echo of a lone surrogate is right in every mode, and for Judge0', async () => {
  const { http } = service;
  const [source, text] = ['print(input())', 'a\ud800b\udc00\n'];
  const tests = ['exact', 'lines', 'tokens'].map((mode) => ({
    stdin: text,
    expected: text,
    compare: { mode },
  }));
  expect((await http.post('/v1/judge').send({ language: 'hades', source, tests })).body.score).toBe(3);
  const submission = { language_id: 1004, source_code: source, stdin: text, expected_output: text };
  expect((await http.post('/submissions?wait=true').send(submission)).body.status.description).toBe(
    'Accepted',
  );
});
