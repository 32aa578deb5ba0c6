import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These take minutes: `npm run test:slow` and `npm run test:package`.
    exclude: ['test/slow/**', 'test/package/**'],
    // Many tests mostly wait, so leaving a processor free would only make the run longer.
    maxWorkers: '100%',
    // Loading the service anew for each file would take a fifth of the run. So a test must undo what it changes.
    isolate: false,
    // Node runs the built code several times as fast as Vitest's loader does.
    server: { deps: { external: [/\/dist\//] } },
    // No test measures speed. These only end one that hangs.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
  },
});
