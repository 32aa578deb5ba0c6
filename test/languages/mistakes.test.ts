import { expect, test } from 'vitest';
import { MISTAKES } from '../support/cases.js';
import { observable, runHere } from '../support/engine.js';

test.each(MISTAKES)('$language: $source', ({ language, source, line, mends }) => {
  const result = runHere(language, source, 'interpreter');
  const report = result.error ?? result.warnings[0];
  const said = `${report.message}\n${report.hint ?? ''}`;

  expect(said).toSatisfy((text) => mends.some((mend) => text.includes(mend)));
  expect(report.line).toBe(line);
  for (const mode of ['compiler', 'arena'])
    expect(observable(runHere(language, source, mode))).toEqual(observable(result));
});
