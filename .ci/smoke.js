// Runs each language's example, alone and in a batch, on the package in the given folder and on this Node.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const { buildApp } = await import(pathToFileURL(resolve(process.argv[2] ?? '.', 'dist/index.js')));
const folder = mkdtempSync(join(tmpdir(), 'paddock-smoke-'));
const app = await buildApp({ PADDOCK_DATA_DIR: folder, PADDOCK_WORKERS: '1', LOG_LEVEL: 'warn' });

async function ask(url, body) {
  const response = await app.inject({ method: body ? 'POST' : 'GET', url, body });
  assert.ok(response.statusCode < 300, `${url}: ${response.body}`);
  return response.json();
}

try {
  const { languages } = await ask('/v1/languages');
  assert.notEqual(languages.length, 0);
  for (const { id: language, example: source } of languages) {
    const { status, stdout, stderr } = await ask('/v1/run', { language, source });
    assert.equal(status, 'ok', `${language}: ${stderr}`);
    assert.notEqual(stdout, '', `${language} printed nothing`);

    const submissions = [{ id: language, language, source }];
    const { id } = await ask('/v1/batches', { tests: [{ expected: stdout }], submissions });
    await ask(`/v1/batches/${id}?wait=60`);
    const { results } = await ask(`/v1/batches/${id}/results`);
    assert.equal(results[0]?.verdict, 'accepted', `${language}, in a batch`);
  }
  console.log(`Node ${process.version}: ${languages.map(({ id }) => id).join(', ')}`);
} finally {
  await app.close();
  rmSync(folder, { recursive: true });
}
