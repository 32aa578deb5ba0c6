import { expect, test } from 'vitest';
import { FileCache } from '../../src/http/compat/jobe/file-cache.js';
import { FOREVER, metric, NO_LIMITS, startService } from '../support/service.js';
import { useKeyedService, useSharedService } from '../support/shared-service.js';

const service = useSharedService();
const keyed = useKeyedService();
const API = '/jobe/index.php/restapi';

/** With the name and the extra field that CodeRunner gives. */
const submit = (language_id, sourcecode, fields = {}, key = 'a', { http } = service) =>
  http
    .post(`${API}/runs`)
    .set('x-api-key', key)
    .send({
      run_spec: {
        language_id,
        sourcecode,
        sourcefilename: `__tester__.${language_id}`,
        jobeserver: 'x',
        ...fields,
      },
    });

const containing = (text) => expect.stringContaining(text);

test('the languages have the names that question types use', async () => {
  const { body } = await service.http.get(`${API}/languages`);
  expect(body.map(([name]) => name)).toEqual(
    expect.arrayContaining(['python3', 'nodejs', 'c', 'cpp', 'hades']),
  );
});

test.each([
  ['python3', 'print(input())', [], { outcome: 15, stdout: 'hi\n' }],
  [
    'python3',
    'import sys; print(sys.argv[1:])',
    { runargs: ['a b', 1] },
    { outcome: 15, stdout: "['a', 'b', '1']\n" },
  ],
  ['python3', 'def', {}, { outcome: 11, cmpinfo: containing('SyntaxError') }],
  ['python3', '1 / 0', {}, { outcome: 12, stderr: containing('ZeroDivisionError') }],
  ['python3', 'import sys; print(1, file=sys.stderr)', {}, { outcome: 12, stderr: '1\n' }],
  ['python3', 'print(1)\nwhile True: pass', { cputime: '0.2' }, { outcome: 13, stdout: '1\n' }],
  ['python3', "b'x' * 10**8", { memorylimit: 50 }, { outcome: 17 }],
  ['nodejs', 'console.log(1)', { memorylimit: 1000 }, { outcome: 15, stdout: '1\n' }],
  ['nodejs', 'undeclared = 1', {}, { outcome: 12, stderr: containing('ReferenceError') }],
  ['nodejs', 'undeclared = 1', { interpreterargs: [] }, { outcome: 15 }],
  ['C', 'int main() { long one = 1; return one; }', { linkargs: ['-lm'] }, { outcome: 15 }],
  ['c', 'int main() { int unused; }', {}, { outcome: 11, cmpinfo: containing('unused variable') }],
  ['c', 'int main() { int unused; }', { compileargs: ['-Wall', '-x c'] }, { outcome: 15 }],
  [
    'c',
    'int main() { return *(volatile int *)0; }',
    {},
    { outcome: 12, stderr: expect.stringMatching(/null/i) },
  ],
])('%s: %j with %j', async (language, source, parameters, result) => {
  const { body } = await submit(language, source, { input: 'hi\n', parameters });
  expect(body).toEqual({ run_id: null, cmpinfo: '', stdout: '', stderr: '', ...result });
});

test.each([
  ['java', {}, "Language 'java' is not known"],
  ['c', { parameters: { linkargs: ['-lcurl'] } }, '-lcurl is not allowed'],
  ['python3', { parameters: { interpreterargs: ['-O'] } }, '-O is not allowed'],
  ['python3', { parameters: { cputime: 31 } }, 'cputime exceeds maximum'],
  ['python3', { sourcefilename: '../a.py' }, 'leaves its folder'],
])('%s with %j is a 400', async (language, fields, why) => {
  const { status, body } = await submit(language, '', fields);
  expect([status, body]).toEqual([400, containing(why)]);
});

const putFile = (file_contents, { http } = service) =>
  http.put(`${API}/files/abcd1234`).set('x-api-key', 'a').send({ file_contents });
const WITH_FILE = { file_list: [['abcd1234', 'a.bin']] };

test('a file is sent after a 404, and the program then reads it', async () => {
  const read = () => submit('python3', "print(open('a.bin', 'rb').read())", WITH_FILE);
  const statuses = [(await read()).status, (await putFile('?')).status, (await putFile('/wA=')).status];
  expect(statuses).toEqual([404, 400, 204]);
  expect((await read()).body.stdout).toBe("b'\\xff\\x00'\n");
});

test('only its own key sees a file, and a wrong key is a 403', async () => {
  const has = async (key) => (await keyed.http.head(`${API}/files/abcd1234`).set('x-api-key', key)).status;
  const use = async (key) => (await submit('calc', '1', WITH_FILE, key, keyed)).status;
  expect([await use('a'), await has('a'), (await putFile('/wA=', keyed)).status]).toEqual([404, 404, 204]);
  expect([await use('a'), await has('a'), await use('b'), await has('b')]).toEqual([200, 204, 404, 404]);
  expect(await use('wrong')).toBe(403);
  // CodeRunner may send its key twice, in one header.
  expect((await keyed.http.get(`${API}/languages`).set('x-api-key', 'a, a')).status).toBe(200);
});

test('the cache drops the file that was used longest ago', () => {
  const cache = new FileCache(20);
  for (const id of 'ab') cache.put('', id, Buffer.alloc(10));
  cache.get('', 'a');
  cache.put('', 'c', Buffer.alloc(10));
  expect([...'abc'].map((id) => cache.get('', id)?.length)).toEqual([10, undefined, 10]);
});

test('the rate limit is a 401, and a full queue an outcome', async () => {
  const limited = await startService({ PADDOCK_RATE_LIMIT: '1' });
  await submit('calc', '1', {}, '', limited);
  expect((await submit('calc', '1', {}, '', limited)).status).toBe(401);

  const full = await startService({ ...NO_LIMITS, PADDOCK_QUEUE_LENGTH: '0' });
  full.http
    .post('/v1/run')
    .send({ language: 'hades', source: 'while (TRUE) { }', limits: FOREVER })
    .catch(() => undefined);
  await expect.poll(() => metric(full.http, 'paddock_workers_busy')).toBe(1);
  expect((await submit('calc', '1', {}, '', full)).body.outcome).toBe(21);
});
