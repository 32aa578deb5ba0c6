import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { background, execute, listening, ROOT } from '../support/processes.js';
import { scratch } from '../support/service.js';
import { runExamples } from './examples.js';

const USE = `import { buildApp, createRunner, type RunResult } from 'paddock';

const runner = createRunner({ workers: 1 });
const result: RunResult = await runner.run({ language: 'kimi', source: '(+ 1 2)', limits: { steps: 10 } });
await runner.close();

const app = await buildApp({ LOG_LEVEL: 'silent' });
const health = await app.inject('/healthz');
await app.close();
console.log(JSON.stringify([result.stdout, health.statusCode]));
`;

async function succeed(command, args, cwd) {
  const { code, stdout, stderr } = await execute(command, args, { cwd });
  expect(code, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The one install has the optional compiler, and the other has not. */
const SOURCES = {
  'npm pack': async () => {
    const folder = scratch();
    await succeed('npm', ['pack', '--pack-destination', folder], ROOT);
    const { name, version } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
    return `${folder}/${name}-${version}.tgz`;
  },
  // What is committed, which under CI is everything.
  'a git URL': async () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

test.each(Object.entries(SOURCES))(
  'installed from %s, the command and the exports work',
  async (origin, source) => {
    const hasCompiler = origin === 'npm pack';
    const project = scratch({ 'package.json': '{ "type": "module" }', 'use.ts': USE });
    await succeed('npm', ['install', ...(hasCompiler ? [] : ['--omit=optional']), await source()], project);
    const paddock = `${project}/node_modules/.bin/paddock`;
    const examples = `${project}/node_modules/paddock/examples`;

    expect(await succeed(paddock, ['run', `${examples}/programs/hades/closures.hds`], project)).toBe(
      '1 2 1\n',
    );
    expect(
      await succeed(paddock, ['grade', `${examples}/problem`, `${examples}/class`, '--out', 'out'], project),
    ).toContain('graded 4 of 5');
    expect(existsSync(`${project}/out/report.html`)).toBe(true);

    const { http, stop } = await listening(
      background(paddock, ['serve'], { cwd: project, env: { PORT: '0' } }),
    );
    expect(
      (await http.post('/submissions?wait=true').send({ language_id: 1005, source_code: '1' })).body.stdout,
    ).toBe('1.0\n');
    const ids = await runExamples(http);
    expect(ids).toEqual(expect.arrayContaining(['hades', 'python', 'javascript']));
    expect(ids.filter((id) => id === 'c' || id === 'cpp')).toEqual(hasCompiler ? ['c', 'cpp'] : []);
    if (!hasCompiler) {
      const refusal = await http.post('/v1/run').send({ language: 'c', source: '' });
      expect(refusal.body).toMatchObject({
        status: 400,
        detail: expect.stringContaining('npm install --save-exact @yowasp/clang@'),
      });
    }
    for (const path of ['/', '/playground/main.js', '/docs/static/swagger-ui-bundle.js', '/openapi.yaml']) {
      expect((await http.get(path)).status, path).toBe(200);
    }
    expect(await stop('SIGTERM')).toBe(0);

    const types = ['--types', 'node', '--typeRoots', `${ROOT}node_modules/@types`];
    await succeed(
      `${ROOT}node_modules/.bin/tsc`,
      ['use.ts', '--strict', '--skipLibCheck', '--module', 'nodenext', ...types],
      project,
    );
    expect(await succeed(process.execPath, ['use.js'], project)).toBe('["3\\n",200]\n');
  },
);
