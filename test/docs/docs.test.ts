import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readSettings } from '../../src/http/settings.js';
import {
  blocksOf,
  EXAMPLES,
  expectInTier,
  expectOverHttp,
  isCpp,
  isTeaching,
  PAGE_PROGRAMS,
  PAGES,
  read,
} from '../support/manual.js';
import { execute, need, ROOT } from '../support/processes.js';
import { scratch } from '../support/service.js';
import { useSharedService } from '../support/shared-service.js';

const service = useSharedService();

// test/slow/manual.test.ts has the rest: C++, the examples in the interpreter, and the manual's commands.
test.each([...PAGE_PROGRAMS, ...EXAMPLES].filter((each) => !isTeaching(each) && !isCpp(each)))(
  '$place: $language example %#',
  (program) => expectOverHttp(service, program),
);

test.each([...PAGE_PROGRAMS, ...EXAMPLES].filter(isTeaching))('$place: example %#, compiled', (program) =>
  expectInTier('compiler', program),
);

test.each(PAGE_PROGRAMS.filter(isTeaching))('$place: example %#, interpreted', (program) =>
  expectInTier('interpreter', program),
);

test("the README's call gives the answer shown", async (context) => {
  need(context, 'curl');
  const blocks = blocksOf('README.md');
  const call = blocks.findIndex(({ text }) => text.startsWith('curl'));
  const { stdout } = await execute('sh', [
    '-c',
    blocks[call].text.replace('http://127.0.0.1:3000', service.url),
  ]);
  const shown = JSON.parse(blocks[call + 1].text);
  expect(JSON.parse(stdout)).toEqual({ ...shown, usage: { ...shown.usage, timeMs: expect.any(Number) } });
});

describe('the walks', () => {
  const blocks = blocksOf('docs/walks.md');
  const walks = blocks.flatMap((block, at) => (at % 2 ? [] : [{ ...block, shown: blocks[at + 1].text }]));

  test('are three', () => expect(walks.map(({ tag }) => tag)).toEqual(['mjs', 'mjs', 'sh']));

  test.each(walks)('print what is shown: %#', async ({ tag, text, shown }) => {
    const out = scratch();
    const script = text.replace('http://127.0.0.1:3000', service.url).replace('--out graded', `--out ${out}`);
    const { stdout, ...rest } = await (tag === 'sh'
      ? execute('sh', ['-c', script])
      : execute(process.execPath, ['--input-type=module', '--eval', script]));
    expect({ ...rest, stdout: stdout.replace(out, 'graded') }).toEqual({
      code: 0,
      stdout: shown,
      stderr: '',
    });
  });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(PAGES)('the tables of %s can be read as text', (page) => {
  expect(read(page).match(/^\|.{122,}/gm) ?? []).toEqual([]);
});

test('every setting is in the manual', () => {
  const names = [];
  readSettings(
    new Proxy({}, { get: (_, name) => void names.push(String(name).replace(/(_DEFAULT_|_MAX_).*/, '$1X')) }),
  );
  expect(names).toContain('PADDOCK_WORKERS');
  expect(names.filter((name) => !read('docs/deployment.md').includes(`\`${name}\``))).toEqual([]);
});

describe('openapi.yaml', () => {
  test('is current; if not, run `npm run openapi`', async () => {
    expect((await service.http.get('/openapi.yaml')).text).toBe(read('openapi.yaml'));
  });

  test('has a page at /docs', async () => {
    const { status, type, text } = await service.http.get('/docs').redirects(1);
    expect([status, type, text]).toEqual([200, 'text/html', expect.stringContaining('swagger-ui')]);
  });

  test('has an example that works on each route', async () => {
    const { http } = service;
    const { paths } = parse(read('openapi.yaml'));
    const exampleOf = (operation) => operation.requestBody?.content['application/json'].example;
    const batch = (await http.post('/v1/batches').send(exampleOf(paths['/v1/batches'].post))).body.id;
    const { token } = (await http.post('/submissions?wait=true').send(exampleOf(paths['/submissions'].post)))
      .body;

    const operations = Object.entries<any>(paths).flatMap(([path, methods]) =>
      Object.entries<any>(methods).map(([method, operation]) => ({ path, method, operation })),
    );
    expect(operations.length).toBeGreaterThan(25);
    for (const { path, method, operation } of operations.toSorted(
      (a, b) => +(a.method === 'delete') - +(b.method === 'delete'),
    )) {
      const id = operation.parameters?.find(({ name }) => name === 'id')?.example ?? batch;
      const url =
        path.replace('{id}', id).replace('{token}', token) +
        (operation.operationId === 'judge0ShowMany' ? `?tokens=${token}` : '');
      const response = await http[method](url).send(exampleOf(operation));
      expect(Object.keys(operation.responses), `${method} ${url}`).toContain(String(response.status));
      expect(response.status, `${method} ${url}`).toBeLessThan(300);
    }
  });
});
