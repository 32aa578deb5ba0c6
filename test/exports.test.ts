import { expect, onTestFinished, test } from 'vitest';
import { Cancelled, createRunner, Overloaded } from '../src/index.js';
import { execute } from './support/processes.js';
import { scratch } from './support/service.js';

test('a runner runs programs, checks its options, and can be cancelled', async () => {
  const runner = createRunner({ workers: 1 });
  onTestFinished(() => runner.close());
  expect((await runner.run({ language: 'Kimi', source: '(read-int)', stdin: '5' })).stdout).toBe('5\n');
  await expect(runner.run({ language: 'cobol', source: '' })).rejects.toThrow('unknown language "cobol"');
  await expect(runner.run({ language: 'calc', source: '', limits: { steps: NaN } })).rejects.toThrow(
    'limits.steps',
  );
  await expect(runner.run({ language: 'calc', source: '', signal: AbortSignal.abort() })).rejects.toThrow(
    Cancelled,
  );
  const files = [{ name: 'data', content: 'not base64!', encoding: 'base64' as const }];
  await expect(runner.run({ language: 'python', source: '', files })).rejects.toThrow('files[0].content');
  await expect(runner.run({ language: 'python', source: '', args: ['a\0b'] })).rejects.toThrow('NUL');
  expect(() => createRunner({ workers: 0 })).toThrow('workers');
});

test('a run is rejected if its runner is closed before the workers have started', async () => {
  const runner = createRunner({ workers: 1 });
  const outcome = runner.run({ language: 'calc', source: '1' }).catch((error) => error);
  await runner.close();
  expect(await outcome).toBeInstanceOf(Overloaded);
});

test('the bundle that is published finds its workers, its store, its pages and its description', async () => {
  const script = `const { buildApp } = await import('paddock');
    const app = await buildApp({ PADDOCK_DATA_DIR: process.argv[1], PADDOCK_WORKERS: '1', LOG_LEVEL: 'warn' });
    const run = await app.inject({ method: 'POST', url: '/v1/run', body: { language: 'calc', source: '1' } });
    console.log(run.json().stdout, (await app.inject('/')).statusCode, '/v1/run' in app.swagger().paths);
    await app.close();`;
  expect(await execute(process.execPath, ['--input-type=module', '--eval', script, scratch()])).toEqual({
    code: 0,
    stdout: '1.0\n 200 true\n',
    stderr: '',
  });
});
