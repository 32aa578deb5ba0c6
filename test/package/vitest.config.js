import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    // Each install may compile SQLite.
    testTimeout: 30 * 60_000,
    // Removing an install takes a while too.
    hookTimeout: 5 * 60_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
  },
});
