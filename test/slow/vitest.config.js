import { defineConfig } from 'vitest/config';
import quick from '../../vitest.config.js';

export default defineConfig({
  plugins: quick.plugins,
  test: {
    include: ['test/slow/**/*.test.ts', 'test/engine/{arena,properties,tables,tiers}.test.ts'],
    env: { FULL_ROUNDS: '1' },
    server: quick.test.server,
    // Each fills the machine by itself.
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 120_000, interval: 50 } },
  },
});
