import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These install the package, which takes minutes: `npm run test:package`.
    exclude: ['test/package/**'],
    // No test measures speed. These only end one that hangs.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
  },
});
