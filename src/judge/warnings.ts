/** A judgement's warnings: those of its runs, each once. */
import type { ProgramError } from '../run/result.js';
import type { TestCase, TestResult } from './model.js';

const MAX_WARNINGS = 20;

/**
 * Those that tell nothing of a hidden test. A compiler may quote its code or files wherever it places a warning,
 * while Paddock's own warnings, which are the ones with a hint, have a fixed text.
 */
export function discreetWarnings(
  warnings: ProgramError[],
  { hidden, code, files }: TestCase,
): ProgramError[] {
  if (!hidden || (code === undefined && !files)) return warnings;
  return warnings.filter(({ hint, file }) => hint !== undefined && !files?.some(({ name }) => name === file));
}

export function gatherWarnings(judged: TestResult[]): { results: TestResult[]; warnings?: ProgramError[] } {
  const unique = new Map<string, ProgramError>();
  const results = judged.map((test) => {
    if (!test.warnings) return test;
    const { warnings, ...result } = test;
    for (const warning of warnings) unique.set(JSON.stringify(warning), warning);
    return result;
  });
  return unique.size === 0 ? { results } : { results, warnings: [...unique.values()].slice(0, MAX_WARNINGS) };
}
