import { expect, onTestFinished, test } from 'vitest';
import { Cancelled, createRunner } from '../src/index.js';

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
  expect(() => createRunner({ workers: 0 })).toThrow('workers');
});
