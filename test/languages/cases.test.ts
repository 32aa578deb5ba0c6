import { expect, test } from 'vitest';
import { CASES } from '../support/cases.js';
import { observable, usePool } from '../support/engine.js';

const interpreter = usePool({ engine: 'interpreter' });
const compilers = ['compiler', 'arena'].map((engine) => usePool({ engine }));

test.each(CASES)('$language: $file', async ({ language, source, stdin, expected }) => {
  const result = await interpreter.run(language, source, { stdin });
  const { status, stdout, stderr, exitCode, error, warnings } = result;

  const headline = stderr === '' ? undefined : stderr.split('\n')[0];
  expect({
    status,
    stdout,
    headline,
    line: error?.line,
    column: error?.column,
    hint: error?.hint,
    warnings,
  }).toEqual(expected);
  expect(exitCode).toBe(status === 'ok' ? 0 : 1);
  expect(stderr).toContain(error?.message ?? '');
  for (const compiler of compilers)
    expect(observable(await compiler.run(language, source, { stdin }))).toEqual(observable(result));
});
