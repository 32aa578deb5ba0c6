import { expect, test } from 'vitest';
import { expectProblem, useService } from '../support/service.js';

const service = useService();

const compare = {
  mode: 'interactor',
  language: 'python',
  source:
    'import sys\nprint(open(sys.argv[1]).read(), flush=True)\nsys.exit(42 if input() == sys.argv[4] else 43)',
  args: ['4'],
};
const program = { language: 'hades', source: 'print(2 * int(input()))' };
const tests = [{ stdin: '2' }, { stdin: '3' }];
const judge = (fields) => service.http.post('/v1/judge').send({ ...program, tests, compare, ...fields });

test('an interactor judges each test, alone and in a batch, on one worker', async () => {
  const judgement = {
    score: 1,
    tests: [{ verdict: 'accepted', stdout: '4\n' }, { verdict: 'wrong_answer' }],
  };
  expect((await judge({})).body).toMatchObject(judgement);
  const { body } = await service.http
    .post('/v1/batches')
    .send({ tests, compare, submissions: [{ id: 'a', ...program }] });
  await service.http.get(`/v1/batches/${body.id}?wait=30`);
  expect((await service.http.get(`/v1/batches/${body.id}/results`)).body.results).toMatchObject([judgement]);
}, 120_000);

test('one that fails leaves no grade, and a program that does not compile is told so', async () => {
  expect((await judge({ compare: { ...compare, source: '1 / 0' } })).body).toMatchObject({
    score: null,
    reason: 'The interactor failed',
  });
  expect((await judge({ source: '(' })).body.verdict).toBe('syntax_error');
});

test.each([
  [{ compare: { ...compare, language: 'hades' } }, 'an interactor needs files and exit codes'],
  [{ compare: { ...compare, protocol: 'testlib' } }, 'compare.protocol: unknown field'],
  [{ inputFile: 'in.txt' }, 'leave out inputFile'],
  [{ tests: [{ compare: { mode: 'exact' } }] }, 'tests[0].expected: is required'],
])('%j is refused', async (fields, why) => expectProblem(await judge(fields), 400, why));
