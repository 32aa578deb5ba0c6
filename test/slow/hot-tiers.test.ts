import { setFlagsFromString } from 'node:v8';
import { expect, test } from 'vitest';
import { observable, runHere } from '../support/engine.js';
import { generateHotProgram, HOT_LANGUAGES } from '../support/hot-generators.js';

/** Raise it for a longer hunt: HOT_PROGRAMS=2000 npm run test:slow hot-tiers. */
const PROGRAMS = Number(process.env.HOT_PROGRAMS ?? 150);

// V8 optimises these loops early, and waits for the result, so most of each run is in optimised code.
setFlagsFromString('--interrupt-budget=1500');
setFlagsFromString('--no-concurrent-osr');

test.each(HOT_LANGUAGES)(
  'hot %s programs give the same result in every mode',
  { timeout: PROGRAMS * 8000 },
  (language) => {
    const results = Array.from({ length: PROGRAMS }, (_, seed) => {
      const source = generateHotProgram(language, seed);
      const run = (mode, limits = {}) =>
        observable(runHere(language, source, mode, { stdin: '12\n', ...limits }));
      const interpreted = run('interpreter');
      expect(run('compiler'), `seed ${seed}:\n${source}`).toEqual(interpreted);
      expect(run('auto'), `seed ${seed}:\n${source}`).toEqual(interpreted);
      const cutShort = { steps: Math.ceil((interpreted.steps * (4 + (seed % 4))) / 8) };
      expect(run('auto', cutShort), `seed ${seed}:\n${source}`).toEqual(run('interpreter', cutShort));
      return interpreted;
    });
    expect(results.filter(({ status }) => status === 'ok').length).toBeGreaterThan(0.8 * PROGRAMS);
    expect(results.filter(({ steps }) => steps > 20_000).length).toBeGreaterThan(PROGRAMS / 2);
  },
);
