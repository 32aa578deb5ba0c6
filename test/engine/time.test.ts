import { afterEach, describe, expect, test, vi } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { withDefaults } from '../../src/run/limits.js';
import { TIERS } from '../support/engine.js';

afterEach(() => vi.restoreAllMocks());

describe.each(TIERS)('a run that ends between two polls, in the %s', (mode) => {
  /** Reading input is what takes the time, of which `waitedMs` was spent without a processor. */
  function run(source, { tookMs, waitedMs = 0 }) {
    const clock = { now: 0, waited: 0 };
    vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
    const read = () => (Object.assign(clock, { now: tookMs, waited: waitedMs }), null);
    const heap = { usedBytes: () => 0, collect() {}, baselineBytes: 0 };
    const host = { heap, pulse() {}, waitedMs: () => clock.waited, terminal: { read, write() {} } };
    return requireLanguage('hades')
      .load({ source })
      .run({ stdin: '', limits: withDefaults({ timeMs: 100 }), host, mode });
  }

  test.each([
    ['input()', { tookMs: 100 }, 'ok'],
    ['input()', { tookMs: 101 }, 'time_limit'],
    ['input() + 1', { tookMs: 101 }, 'time_limit'],
    ['input()', { tookMs: 5000, waitedMs: 4950 }, 'ok'],
  ])('%s, %o, is %s', (source, times, status) => {
    expect(run(source, times).status).toBe(status);
  });
});
