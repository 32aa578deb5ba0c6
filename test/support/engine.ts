import { afterAll, expect } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { withDefaults } from '../../src/run/limits.js';
import { Sandbox } from '../../src/sandbox/sandbox.js';

export const TIERS = ['interpreter', 'compiler', 'arena'] as const;

/** So that a busy machine cannot turn another limit into the time limit. */
export const AMPLE_TIME = { timeMs: 100_000 };

/** A real pool that lasts for the test file. */
export function usePool(options = {}) {
  const sandbox = new Sandbox({ workers: 1, express: false, ...options });
  afterAll(() => sandbox.close());
  const run = (language, source, { stdin = '', ...limits }: any = {}) =>
    sandbox.run({ language, source, stdin, limits: withDefaults({ ...AMPLE_TIME, ...limits }) });
  return { sandbox, run };
}

const unmeasuredHost = {
  heap: { usedBytes: () => 0, collect() {}, baselineBytes: 0 },
  waitedMs: () => 0,
  pulse() {},
};

/** Runs on this thread, for tests that need thousands of runs. Only single large values meet the memory limit. */
export function runHere(language, source, mode, settings: any = {}) {
  return runLoaded(requireLanguage(language).load({ source }), mode, settings);
}

export function runLoaded(program, mode, { stdin = '', ...limits }: any = {}) {
  return program.run({
    stdin,
    limits: withDefaults({ ...AMPLE_TIME, ...limits }),
    host: unmeasuredHost,
    mode,
  });
}

/** Runs Hades, and tells whether the arena saw the run through: if not, it had to be compiled as JavaScript. */
export function runInArena(source, settings = {}) {
  const program: any = requireLanguage('hades').load({ source });
  const result = observable(runLoaded(program, 'arena', settings));
  expect(result.status, result.stderr).not.toBe('syntax_error');
  return { result, finished: program.compiled === undefined };
}

/** All that may not differ between tiers, runs or machines. */
export function observable({ usage, ...rest }) {
  return { ...rest, steps: usage.steps };
}

export const kem = (body) => `kem bhai\n${body}\naavjo bhai`;
