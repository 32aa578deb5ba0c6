import { dirname, relative, resolve, sep } from 'node:path';
import { defineConfig } from 'vitest/config';

/** The folders that do the heavy work are loaded from the build, which Node runs several times as fast as Vitest would. */
const fromBuild = {
  name: 'from-build',
  enforce: 'pre',
  resolveId(source, importer) {
    if (!importer || !source.startsWith('.')) return null;
    const path = relative(import.meta.dirname, resolve(dirname(importer), source)).split(sep);
    const isBuilt = path[0] === 'src' && ['engine', 'wasm', 'languages', 'judge', 'run'].includes(path[1]);
    return isBuilt ? resolve(import.meta.dirname, 'dist', ...path.slice(1)) : null;
  },
};

export default defineConfig({
  plugins: [fromBuild],
  test: {
    include: ['test/**/*.test.ts'],
    // These take minutes: `npm run test:slow` and `npm run test:package`.
    exclude: ['test/slow/**', 'test/package/**'],
    // Many tests mostly wait, so leaving a processor free would only make the run longer.
    maxWorkers: '100%',
    // Loading the service anew for each file would take a fifth of the run. So a test must undo what it changes.
    isolate: false,
    server: { deps: { external: [/\/dist\//] } },
    // No test measures speed. These only end one that hangs.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
  },
});
