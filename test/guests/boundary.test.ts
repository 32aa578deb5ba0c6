import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { C_PROGRAM } from '../../src/languages/c/executable.js';
import { HOST_FUNCTIONS } from '../../src/languages/javascript/host-functions.js';
import { quickJsKind } from '../../src/languages/javascript/interpreter.js';
import { CPYTHON } from '../../src/languages/python/interpreter.js';
import { HOOKS } from '../../src/wasm/metering/plan.js';
import { useGuests } from '../support/guests.js';
import { receiver, ROOT } from '../support/processes.js';
import { scratch } from '../support/service.js';

// Before any worker starts, since each takes a copy of the environment.
beforeAll(() => void vi.stubEnv('TEST_MARKER', 'of the host'));
afterAll(() => void vi.unstubAllEnvs());
const { run } = useGuests();

/** Each expression's value, or the name of what it raised. */
const ATTEMPTS = {
  python: (expressions) => `import os, socket, subprocess, urllib.request
for code in ${JSON.stringify(expressions)}:
    try: print(eval(code))
    except Exception as error: print(type(error).__name__)`,
  javascript: (expressions) => `const fs = require('fs');
for (const code of ${JSON.stringify(expressions)})
  try { console.log(eval(code)); } catch (error) { console.log(error.code ?? error.name); }`,
};

async function expectOutcomes(language, outcomes) {
  const { stdout, stderr } = await run(language, ATTEMPTS[language](Object.keys(outcomes)));
  const lines = stdout.split('\n');
  expect(
    Object.fromEntries(Object.keys(outcomes).map((code, index) => [code, lines[index]])),
    stderr,
  ).toEqual(outcomes);
}

test("Python reaches none of the host's files, variables, addresses or objects", async () => {
  const folder = scratch({ 'host.txt': 'of the host' });
  const server = await receiver();
  await expectOutcomes('python', {
    [`open('${folder}/host.txt').read()`]: 'FileNotFoundError',
    [`open('../../..${folder}/host.txt').read()`]: 'FileNotFoundError',
    [`os.makedirs('${folder}') or open('${folder}/made.txt', 'w').write('abc')`]: '3',
    [`os.remove('${folder}/host.txt')`]: 'FileNotFoundError',
    "sorted(os.listdir('/dev'))": "['null', 'random', 'stderr', 'stdin', 'stdout', 'urandom']",
    "open(os.__file__, 'a')": 'OSError',
    'os.fstat(20)': 'OSError',
    "os.environ.get('TEST_MARKER')": 'None',
    [`socket.socket().connect(('127.0.0.1', ${server.port}))`]: 'OSError',
    [`urllib.request.urlopen('${server.url}')`]: 'URLError',
    [`subprocess.run(['touch', '${folder}/made.txt'])`]: 'OSError',
    [`os.system('touch ${folder}/made.txt')`]: '-1',
    ...Object.fromEntries(
      ['js', 'pyodide', '_pyodide_core', 'ctypes'].map((name) => [
        `__import__('${name}')`,
        'ModuleNotFoundError',
      ]),
    ),
  });
  expect(server.requests).toEqual([]);
  expect(['host.txt', 'made.txt'].map((name) => existsSync(`${folder}/${name}`))).toEqual([true, false]);
});

test("JavaScript reaches none of the host's files, variables, addresses or objects", async () => {
  const folder = scratch({ 'host.js': 'module.exports = 1' });
  const server = await receiver();
  await expectOutcomes('javascript', {
    [`fs.readFileSync('${folder}/host.js')`]: 'ENOENT',
    [`fs.readFileSync('../../..${folder}/host.js')`]: 'ENOENT',
    [`require('${folder}/host.js')`]: 'MODULE_NOT_FOUND',
    [`fs.mkdirSync('${folder}', { recursive: true }), fs.writeFileSync('${folder}/made.txt', 'abc')`]:
      'undefined',
    "fs.readdirSync('/').join()": 'dev,program,tmp',
    'fs.fstatSync(20)': 'EBADF',
    'process.env': '{}',
    [`fetch('${server.url}')`]: 'ReferenceError',
    [`require('http').get('${server.url}')`]: 'MODULE_NOT_FOUND',
    "require('child_process')": 'MODULE_NOT_FOUND',
    "fs.closeSync.constructor('return process.env')()": '{}',
    '[typeof paddockHost, typeof WebAssembly, typeof process.binding].join()':
      'undefined,undefined,undefined',
  });
  expect(server.requests).toEqual([]);
  expect(existsSync(`${folder}/made.txt`)).toBe(false);
});

test.each([
  [
    'python',
    "for n in range(9999): open(str(n), 'w').close()",
    "with open('f', 'wb') as f:\n while 1: f.write(bytes(2**20))",
  ],
  [
    'javascript',
    "for (let n = 0; ; n++) require('fs').writeFileSync(`${n}`, '')",
    "for (;;) require('fs').appendFileSync('f', new Uint8Array(2 ** 20))",
  ],
])(
  'in %s a full folder is an ordinary error, and files count as memory',
  async (language, entries, bytes) => {
    for (const source of [entries, bytes])
      expect((await run(language, source)).error.message).toMatch(/no space left on device/i);
    expect((await run(language, bytes, { limits: { memoryBytes: 2 ** 24 } })).status).toBe('memory_limit');
  },
);

test('docs/security.md lists exactly the host calls that there are', () => {
  const calls = [CPYTHON, quickJsKind(0), C_PROGRAM].flatMap(({ imports, interceptions }) => [
    imports,
    interceptions ?? {},
  ]);
  const names = [...calls, HOST_FUNCTIONS, HOOKS].flatMap(Object.keys).map((name) => name.split('.').at(-1));
  const [section] = /^## Host calls$.*?^## /ms.exec(readFileSync(`${ROOT}docs/security.md`, 'utf8'));
  const listed = section.match(/^- .*(\n {2}.*)*/gm).flatMap((item) => item.match(/(?<=`)\w+(?=`)/g));
  expect([...new Set(listed)].sort()).toEqual([...new Set(names)].sort());
});
